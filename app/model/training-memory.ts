import { freemem, totalmem } from 'node:os';
import { sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { counted, formatGigabytes } from '../common/wording.ts';
import type { Learner, LearnerOptions } from '../learn/learner.ts';
import type { Plan } from '../recipe/plan.ts';
import { rowStride } from '../recipe/recipe.ts';
import type { MemoryEstimate } from './summary.ts';

/** The process, its threads, and the recipe in each. */
const BASE_BYTES = 150e6;
const BYTES_PER_THREAD = 100e6;
/** Each row of the data set has a class, a side of the split, a lot, and whether the recipe keeps it. */
const BYTES_PER_TABLE_ROW = 6;
/** A suggested sample leaves room for the machine's free memory to change. */
const SUGGESTION_HEADROOM = 0.85;

/** `RIPARIAN_MEMORY_MB` sets a lower budget, as on a shared machine. */
export function availableMemory(): number {
  // macOS counts none of its file cache as free, though it gives that up when asked.
  const free = process.platform === 'darwin' ? Math.max(freemem(), totalmem() / 2) : freemem();
  const containerLimit = process.constrainedMemory?.() || Infinity;
  const budget = Number(process.env.RIPARIAN_MEMORY_MB) * 1e6 || Infinity;
  return Math.min(free + process.memoryUsage.rss(), containerLimit, budget);
}

export function estimateMemory(
  plan: Plan,
  learner: Learner,
  options: LearnerOptions,
  threads: number,
  availableBytes: number = availableMemory(),
): MemoryEstimate {
  const { trainRows, testRows } = plan.split;
  const features = sum(
    plan.used.map(({ evidence }) => evidence.numberFeatures.length + Number(evidence.wantsLevels)),
  );
  const fixed = BASE_BYTES + threads * BYTES_PER_THREAD + plan.labels.classes.length * BYTES_PER_TABLE_ROW;
  const bytesFor = (rows: number): number =>
    fixed +
    rows * 2 * (rowStride(features) + 1) +
    learner.estimateMemory(
      { rows: Math.min(rows, trainRows), features, classes: plan.summary.classes, threads },
      options,
    );

  let rows = trainRows + testRows;
  const neededBytes = Math.round(bytesFor(rows));
  if (neededBytes <= availableBytes) return { neededBytes, availableBytes, suggestedSample: null };
  const room = SUGGESTION_HEADROOM * (availableBytes - fixed);
  do rows = Number((rows * 0.9).toPrecision(2));
  while (rows >= 1000 && bytesFor(rows) - fixed > room);
  return { neededBytes, availableBytes, suggestedSample: Math.max(1, Math.floor(rows)) };
}

/** Before any row is encoded. */
export function refuseIfUnfit(plan: Plan, learner: Learner, options: LearnerOptions, threads: number): void {
  learner.refuseRows?.(plan.split.trainRows);
  refuseIfTooLarge(estimateMemory(plan, learner, options, threads));
}

export function refuseIfTooLarge({ neededBytes, availableBytes, suggestedSample }: MemoryEstimate): void {
  if (suggestedSample === null) return;
  throw new UserError(
    `Training needs about ${formatGigabytes(neededBytes)} of memory, and ${formatGigabytes(availableBytes)} is ` +
      `available. Train on a sample of ${counted(suggestedSample, 'row')} (--sample ${suggestedSample}), ` +
      'use fewer columns, or close other programs.',
  );
}
