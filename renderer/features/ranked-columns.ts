import type { Results } from '../../app/api.ts';
import { countOf, formatCount, formatPercent } from '../format.ts';

export interface RankedColumn {
  column: string;
  /** The length of its bar. */
  value: number;
  /** One for each title. */
  figures: string[];
  /** Whether it stands out from chance. */
  counts: boolean;
}

export interface RankedColumns {
  note: string;
  titles: string[];
  columns: RankedColumn[];
}

/** Chance goes beyond so many standard deviations about once in a thousand. */
const BEYOND_CHANCE = 3;

/** With a true minus sign, and none on what rounds to 0. */
const fixed = (value: number, digits: number): string =>
  Number(value.toFixed(digits)).toFixed(digits).replace('-', '−');
const points = (share: number): string => fixed(100 * share, 2);

export function rankedColumns(result: Results['rankColumns' | 'permutationImportance']): RankedColumns {
  if ('chiSquare' in result) {
    return {
      note: `Each column alone against the target, on ${countOf(result.rows, 'training row')}`,
      titles: ['Deviations from chance', 'Chi-square', 'Freedom'],
      columns: result.chiSquare.map(({ column, deviations, chiSquare, degreesOfFreedom }) => ({
        column,
        value: deviations,
        figures: [fixed(deviations, 1), formatCount(chiSquare), formatCount(degreesOfFreedom)],
        counts: deviations > BEYOND_CHANCE,
      })),
    };
  }
  const { repeats, rows, measuredOn, accuracy } = result;
  return {
    note: `${countOf(repeats, 'shuffle')} of ${countOf(rows, `${measuredOn} row`)}, from ${formatPercent(accuracy)} accuracy`,
    titles: ['Accuracy lost, in points', 'Spread', 'Loss added'],
    columns: result.columns.map(({ column, importance, spread, logLossRise }) => ({
      column,
      value: importance,
      figures: [points(importance), `± ${points(spread)}`, fixed(logLossRise, 3)],
      counts: importance > spread,
    })),
  };
}
