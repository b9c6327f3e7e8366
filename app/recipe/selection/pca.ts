/** Principal components of the correlations between columns, in which each column is one axis. */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { range, sharedArray, sum } from '../../common/arrays.ts';
import type { WorkerJob } from '../../common/worker-job.ts';
import { VARIANCE_HELD } from './thresholds.ts';
import type { ExplainedVariance } from './types.ts';

/** By row, with mean 0 and length 1. NaN stands at the mean. A column that never varies is all 0. */
export function standardAxis(values: Float64Array): Float32Array {
  const present = values.filter(Number.isFinite);
  // Scaled first, so that no square overflows.
  const scale = present.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0) || 1;
  const mean = sum(present.map((value) => value / scale)) / present.length;
  const centred = values.map((value) => (Number.isFinite(value) ? value / scale - mean : 0));
  const length = Math.sqrt(sum(centred.map((value) => value ** 2)));
  const axis = sharedArray(Float32Array, values.length);
  if (present.some((value) => value !== present[0])) axis.set(centred.map((value) => value / length));
  return axis;
}

function dot(left: Float32Array, right: Float32Array): number {
  let total = 0;
  for (let row = 0; row < left.length; row++) total += left[row] * right[row];
  return total;
}

export const explainVarianceJob: WorkerJob<null, Float32Array[], ExplainedVariance> = {
  name: 'explain-variance',
  start: (_, checkpoint) => ({
    run(axes) {
      const correlations = new Matrix(axes.length, axes.length);
      axes.forEach((axis, row) => {
        checkpoint();
        for (const column of range(row + 1)) {
          const correlation = dot(axis, axes[column]);
          correlations.set(row, column, correlation).set(column, row, correlation);
        }
      });
      const variances = new EigenvalueDecomposition(correlations, { assumeSymmetric: true }).realEigenvalues
        .map((variance) => Math.max(0, variance))
        .sort((left, right) => right - left);
      const total = sum(variances) || 1;
      const shares = variances.map((variance) => variance / total);
      let held = 0;
      const last = shares.findIndex((share) => (held += share) >= VARIANCE_HELD);
      return { shares, components: Math.max(1, last + 1) };
    },
  }),
};
