import { mean, range } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import { findCentres } from '../../common/k-means.ts';
import { counted } from '../../common/wording.ts';
import { parseNumber } from '../../profile/cell-text.ts';
import { sampleColumn, spreadSample } from '../../profile/row-sample.ts';
import { chosenRowsAt } from '../split.ts';
import { CLUSTER_SAMPLE_ROWS } from '../thresholds.ts';
import type { Draft, StepFitters } from './draft.ts';
import { countChosen } from './measures.ts';
import { briefly, quantile, standardDeviation } from './statistics.ts';
import type { SourceColumn } from './step-columns.ts';

function quantitiesOf(draft: Draft, column: SourceColumn): Float64Array {
  const quantities = draft.before.quantities(column.position);
  if (quantities.length === 0) throw new UserError(`"${column.name}" has no ${column.format} in any row.`);
  return quantities;
}

function centreAndSpread(numbers: Float64Array, method: 'min-max' | 'standard'): [number, number] {
  if (method === 'standard') return [mean(numbers), standardDeviation(numbers)];
  const least = numbers.reduce((left, right) => Math.min(left, right));
  return [least, numbers.reduce((left, right) => Math.max(left, right)) - least];
}

/** From a sample of the rows that have a number in every column. */
function samplePoints({ before: { file, chosen }, seed }: Draft, columns: SourceColumn[]): Float64Array {
  const rows = chosenRowsAt(chosen, spreadSample(countChosen(chosen), CLUSTER_SAMPLE_ROWS, seed));
  const axes = columns.map(({ position }) => {
    const { values, codes } = sampleColumn(file, position, rows);
    const missingWords = file.missingWords(position);
    const numbers = values.map((value) => (missingWords.includes(value) ? NaN : parseNumber(value)));
    return Float64Array.from(codes, (code) => numbers[code]);
  });
  const points = range(rows.length).map((row) => axes.map((axis) => axis[row]));
  return Float64Array.from(points.filter((point) => !point.some(Number.isNaN)).flat());
}

export const numberSteps: StepFitters<'scale' | 'quantile-bins' | 'cluster'> = {
  scale: ({ columns, method }, draft) =>
    draft
      .findAll(columns)
      .map((column) => {
        const [subtract, spread] = centreAndSpread(
          quantitiesOf(draft, draft.expect(column, ['number'])),
          method,
        );
        const divide = spread || 1;
        if (!Number.isFinite(subtract + divide))
          throw new UserError(`The numbers of "${column.name}" are too large to scale.`);
        draft.replace(column, { type: 'linear', subtract, divide }, 'number');
        return `"${column.name}": less ${briefly(subtract)}, divided by ${briefly(divide)}.`;
      })
      .join(' '),

  'quantile-bins': ({ columns, bins }, draft) =>
    draft
      .findAll(columns)
      .map((column) => {
        const { format } = draft.expect(column, ['number', 'date', 'time']);
        const sorted = quantitiesOf(draft, column).sort();
        const quantiles = range(bins - 1).map((cut) => quantile(sorted, (cut + 1) / bins));
        const cuts = [...new Set(quantiles)].filter((cut) => cut < sorted[sorted.length - 1]);
        draft.replace(column, { type: 'bins', format, cuts }, 'number');
        return `"${column.name}" has ${counted(cuts.length + 1, 'bin')}.`;
      })
      .join(' '),

  cluster({ columns: names, k, as = 'cluster' }, draft) {
    const columns = draft.findAll(names).map((column) => draft.expect(column, ['number']));
    const points = samplePoints(draft, columns);
    if (points.length === 0) throw new UserError('No row has a number in every one of these columns.');
    const centres = findCentres(points, columns.length, k, draft.seed, draft.before.checkpoint);
    draft.add(as, columns, { type: 'nearest', centres }, 'category');
    return `Added "${as}", with ${counted(centres.length / columns.length, 'cluster')}.`;
  },
};
