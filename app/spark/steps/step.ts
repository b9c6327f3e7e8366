import type { Checkpoint } from '../../common/worker-job.ts';

export interface TaskContext {
  /** A file that holds the task's partition: lines of text, or records. */
  input: string;
  /** Of text. */
  lines: number;
  /** Has Spark shuffle a record to a partition of the next collection. */
  send(partition: number, record: unknown): void;
  checkpoint: Checkpoint;
}

/** Work for a Spark worker. It may be run twice, and must then give the same records and result. */
export interface SparkStep<Setup, Item, Result> {
  name: string;
  run(setup: Setup, item: Item, context: TaskContext): Result | Promise<Result>;
}

/** What every task of a stage is given. */
export interface Assignment {
  step: string;
  setup: unknown;
  items: Record<number, unknown>;
}

export interface TaskResult<Result> {
  task: number;
  result: Result;
}
