/**
 * A run boosts one class against the rest, on the logistic loss. Each round draws rows and inputs, grows a
 * tree on them, and moves every row's odds by its leaf. The run ends when the check rows stop gaining, and
 * keeps its trees up to their best round. Runs share nothing, so threads never wait for each other.
 */
import { range } from '../../common/arrays.ts';
import { deriveSeed, Random } from '../../common/random.ts';
import type { Checkpoint, WorkerJob } from '../../common/worker-job.ts';
import type { TrainingSet } from '../learner.ts';
import type { Tree } from '../trees/tree.ts';
import { BinnedRows } from './binned-rows.ts';
import { type BoostedTree, type GrowthRules, TreeGrower } from './grow-tree.ts';
import type { Input } from './inputs.ts';
import { priorOf, Rater } from './rates.ts';
import { drawRunRows, mostRunRows, type RunRows } from './run-rows.ts';
import { TreeSample } from './tree-sample.ts';
import * as tuning from './tuning.ts';

export interface BoostSetup {
  data: TrainingSet;
  inputs: Input[];
  rules: GrowthRules;
  mostRounds: number;
  seed: number;
  /** For each run, how many thousandths of it seem to be done. In shared memory. */
  progress: Int32Array;
}

export interface Run {
  number: number;
  label: number;
}

export interface RunResult {
  bias: number;
  /** For each input, its table if that is the class's own. */
  rateTables: (Uint8Array | null)[];
  trees: Tree[];
  importance: Float64Array;
}

export const WHOLE_RUN = 1000;

function checkLoss({ growing, sides, weights }: RunRows, odds: Float64Array): number {
  let loss = 0;
  for (let row = growing; row < odds.length; row++) {
    loss += weights[sides[row]] * Math.log(1 + (sides[row] === 1 ? 1 / odds[row] : odds[row]));
  }
  return loss;
}

class Runner {
  private readonly setup: BoostSetup;
  private readonly checkpoint: Checkpoint;
  private readonly capacity: number;
  private readonly rater: Rater;
  private readonly binned: BinnedRows;
  private readonly sample: TreeSample;

  constructor(setup: BoostSetup, checkpoint: Checkpoint) {
    const { data, inputs, rules } = setup;
    this.setup = setup;
    this.checkpoint = checkpoint;
    this.capacity = mostRunRows(data.matrix.rows, inputs.length);
    this.rater = new Rater(data, inputs, checkpoint);
    this.binned = new BinnedRows(inputs, this.capacity, rules.leaves);
    this.sample = new TreeSample(this.binned);
  }

  run({ number, label }: Run): RunResult {
    const { data, inputs, rules, progress } = this.setup;
    const random = new Random(deriveSeed(this.setup.seed, number));
    const foldSeed = deriveSeed(this.setup.seed, number % rules.runs);
    const binnings = this.rater.binningsFor(label, foldSeed);
    const rows = drawRunRows(data, label, this.capacity, random);
    this.binned.load(data.matrix, rows, binnings, foldSeed, this.checkpoint);

    const fewerRows = Math.min(data.classCounts[label], data.matrix.rows - data.classCounts[label]);
    const penalty = rules.penalty * Math.min(1, fewerRows / tuning.ROWS_FOR_FULL_PENALTY);
    const grower = new TreeGrower(this.sample, { ...rules, penalty });
    const prior = priorOf(data, label);
    const odds = prior / (1 - prior);
    this.binned.odds.fill(odds);
    const grown = this.boost(number, grower, rows, random);
    progress[number] = WHOLE_RUN;
    const importance = new Float64Array(data.features.length);
    for (const { input, gain } of grown.flatMap(({ gains }) => gains)) {
      importance[inputs[input].source.feature] += gain / 2;
      importance[inputs[input].source.partner] += gain / 2;
    }
    return {
      bias: Math.log(odds),
      rateTables: inputs.map(({ binning }, input) => (binning ? null : binnings[input].table)),
      trees: grown.map(({ tree }) => tree),
      importance,
    };
  }

  private boost(number: number, grower: TreeGrower, rows: RunRows, random: Random): BoostedTree[] {
    const { setup, sample } = this;
    const { odds } = this.binned;
    const isChecked = rows.growing < odds.length;
    const rounds = Math.min(
      setup.mostRounds,
      isChecked ? Infinity : Math.ceil(tuning.UNCHECKED_LEARNING / setup.rules.learningRate),
    );
    const treeRows = Math.max(
      tuning.LEAST_TREE_ROWS,
      Math.min(tuning.MOST_TREE_ROWS, tuning.TREE_ROW_SHARE * rows.growing),
    );
    const inputs = Int32Array.from(range(setup.inputs.length));
    const treeInputs = Math.min(
      inputs.length,
      Math.max(tuning.LEAST_TREE_INPUTS, Math.ceil(tuning.TREE_INPUT_SHARE * inputs.length)),
    );

    const grown: BoostedTree[] = [];
    // After each number of rounds, the lowest loss so far.
    const lowest = [checkLoss(rows, odds)];
    for (let round = 1; round <= rounds; round++) {
      sample.drawRows(rows.growing, treeRows, random.fraction());
      random.shuffle(inputs, treeInputs);
      sample.chooseInputs(inputs.subarray(0, treeInputs));
      grown.push(grower.grow(this.checkpoint));
      this.binned.applyTree(grown[round - 1].tree, grower.factors);
      // The end is not known ahead, so the share nears the whole without reaching it.
      setup.progress[number] = WHOLE_RUN * Math.max(round / rounds, round / (round + tuning.USUAL_ROUNDS));

      lowest.push(Math.min(lowest[round - 1], checkLoss(rows, odds)));
      if (round < tuning.PATIENCE) continue;
      const isStalled = isChecked
        ? lowest[round - tuning.PATIENCE] - lowest[round] < tuning.LEAST_PROGRESS * lowest[0]
        : grown.slice(-tuning.PATIENCE).every(({ gains }) => gains.length === 0);
      if (isStalled) break;
    }
    const bestRound = lowest.indexOf(lowest[grown.length]);
    return isChecked ? grown.slice(0, bestRound) : grown.filter(({ gains }) => gains.length > 0);
  }
}

/** A run depends on the seed and its number alone, not on the thread that it is given to. */
export const boostJob: WorkerJob<BoostSetup, Run, RunResult> = {
  name: 'boost',
  start: (setup, checkpoint) => new Runner(setup, checkpoint),
};
