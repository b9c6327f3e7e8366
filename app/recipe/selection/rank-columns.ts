/** Measures the columns that a plan uses, on its training rows alone. */
import { positionOfLargest, range } from '../../common/arrays.ts';
import { startPhase } from '../../common/progress.ts';
import { deriveSeed } from '../../common/random.ts';
import type { WorkerJob } from '../../common/worker-job.ts';
import { collectJob, type WorkContext } from '../../common/worker-pool.ts';
import { isMissing, quantityParser } from '../../profile/infer-kind.ts';
import { sampleColumn, spreadSample } from '../../profile/row-sample.ts';
import { SAMPLE_ROWS } from '../../profile/thresholds.ts';
import { partReader } from '../parts.ts';
import type { Plan, PlannedColumn } from '../plan.ts';
import { PreparedFile, type PreparedTable } from '../prepare/prepared-file.ts';
import { chosenRowsAt } from '../split.ts';
import { binNumbers, groupRows, type Groups, testIndependence } from './chi-square.ts';
import { explainVarianceJob, standardAxis } from './pca.ts';
import { MOST_PCA_COLUMNS } from './thresholds.ts';
import type { ChiSquare, ColumnRanking } from './types.ts';

interface Setup {
  table: PreparedTable;
  rows: Int32Array;
  classes: Groups;
  wantsAxes: boolean;
}

/** By value, its place when the most frequent come first. Two columns that say the same then correlate fully. */
function frequencyRanks(counts: number[]): number[] {
  const ranks = counts.map(() => 0);
  range(counts.length)
    .sort((left, right) => counts[right] - counts[left])
    .forEach((value, rank) => (ranks[value] = rank));
  return ranks;
}

export const measureColumnJob: WorkerJob<
  Setup,
  PlannedColumn,
  { test: ChiSquare; axis: Float32Array | null }
> = {
  name: 'measure-column',
  start({ table, rows, classes, wantsAxes }) {
    const file = new PreparedFile(table);
    return {
      run({ position, evidence: { format, numberFeatures, wantsLevels } }) {
        const { values, counts, codes } = sampleColumn(file, position, rows);
        const isPresent = values.map((value) => !isMissing(value, file.missingWords(position)));
        const parse = quantityParser(format);
        const quantities = parse && values.map((value, index) => (isPresent[index] ? parse(value) : NaN));
        const groupings = [
          ...numberFeatures.map(({ part }) => binNumbers(quantities!.map(partReader(format, part)), counts)),
          ...(wantsLevels ? [isPresent.map((present, index) => (present ? index : -1))] : []),
        ];
        // A column is as strong as its strongest feature, such as a date's time of day.
        const tests = groupings.map((keys) =>
          testIndependence(groupRows(codes.map((code) => keys[code])), classes),
        );
        const places = quantities ?? frequencyRanks(counts);
        return {
          test: tests[positionOfLargest(tests.map(({ deviations }) => deviations))],
          axis: wantsAxes ? standardAxis(Float64Array.from(codes, (code) => places[code])) : null,
        };
      },
      close: () => file.close(),
    };
  },
};

export async function rankColumns(
  context: WorkContext,
  { table, labels, split, used }: Omit<Plan, 'summary'>,
  { seed, withPca }: { seed: number; withPca: boolean },
): Promise<ColumnRanking> {
  const advance = startPhase(context, 'Ranking columns', 'columns', used.length);
  const rows = chosenRowsAt(
    split.isTraining,
    spreadSample(split.trainRows, SAMPLE_ROWS, deriveSeed(seed, 2)),
  );
  const classes = groupRows(rows.map((row) => labels.classes[row]));
  const wantsAxes = withPca && used.length > 0 && used.length <= MOST_PCA_COLUMNS;
  const setup = { table, rows, classes, wantsAxes };
  const measured = await collectJob(context, measureColumnJob, setup, used, () => advance(1));
  const axes = measured.flatMap(({ axis }) => (axis ? [axis] : []));
  return {
    rows: rows.length,
    chiSquare: measured
      .map(({ test }, index) => ({ column: used[index].decision.column, ...test }))
      .sort((left, right) => right.deviations - left.deviations),
    pca: wantsAxes ? (await collectJob(context, explainVarianceJob, null, [axes]))[0] : null,
  };
}
