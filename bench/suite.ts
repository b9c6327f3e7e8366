import type { TrainingChoices } from '../app/api/training.ts';
import type { CsvLayout } from '../app/ingest/header.ts';
import type { Options } from './options.ts';
import type { PeerName } from './peers/catalog.ts';
import type { Report } from './report/report.ts';

export type LearnerName = TrainingChoices['learner'];

/** One run of the benchmark. */
export interface Run {
  options: Options;
  /** The file to measure on: the one given, or the synthetic sample. */
  data: CsvLayout;
  /** Empty when no suite needs one. */
  target: string;
  /** Removed when the run ends. */
  scratch: string;
  report: Report;
}

export interface Suite {
  /** Those of them that the caller chose are installed before it runs. */
  peers: PeerName[];
  needsTarget: boolean;
  run(run: Run): Promise<void>;
}

export function chosenPeers<Name extends PeerName>(options: Options, peers: Name[]): Name[] {
  return peers.filter((peer) => options.peers.includes(peer));
}

export function chosenLearners<Name extends LearnerName>(options: Options, learners: Name[]): Name[] {
  return learners.filter((learner) => options.learners?.includes(learner) ?? true);
}

/** A step that several suites need is done by the first that asks for it. */
export function oncePerRun<Result>(step: (run: Run) => Promise<Result>): (run: Run) => Promise<Result> {
  const results = new WeakMap<Run, Promise<Result>>();
  return (run) => {
    if (!results.has(run)) results.set(run, step(run));
    return results.get(run)!;
  };
}
