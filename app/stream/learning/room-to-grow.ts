/** A learner can take more levels later, but not more features or cuts. So a stream's recipe keeps room for them. */
import { range } from '../../common/arrays.ts';
import { quantityParser } from '../../profile/infer-kind.ts';
import { WELL_FORMED_SHARE } from '../../profile/thresholds.ts';
import { PARTS } from '../../recipe/parts.ts';
import type { Plan, PlannedColumn } from '../../recipe/plan.ts';
import type { ColumnDecision } from '../../recipe/plan-types.ts';
import type { Operation } from '../../recipe/prepare/operation.ts';
import type { ColumnRecipe, Feature, Part, Recipe } from '../../recipe/recipe.ts';
import { LATE_COLUMN_BINS } from './thresholds.ts';

const isLate = ({ verdict }: ColumnDecision): boolean => verdict === 'empty' || verdict === 'constant';

/** A column that is empty or constant so far is kept as categories, since it may yet begin to vary. */
export function withLateColumns(plan: Plan): { plan: Plan; lateColumns: string[] } {
  const late = plan.summary.columns.filter(isLate).map(({ column, kind }): PlannedColumn => ({
    position: plan.table.columns.findIndex(({ name }) => name === column),
    decision: {
      column,
      kind,
      used: true,
      verdict: 'used',
      reason: `It was ${kind} in the first rows. Later values are used as categories, or in bins.`,
    },
    evidence: {
      kind,
      format: 'category',
      wantsLevels: true,
      numberFeatures: [],
      errorRemoved: 0,
      malformedShare: 0,
    },
  }));
  const decisions = new Map(late.map(({ decision }) => [decision.column, decision]));
  const columns = plan.summary.columns.map((decision) => decisions.get(decision.column) ?? decision);
  return {
    plan: { ...plan, used: [...plan.used, ...late], summary: { ...plan.summary, columns } },
    lateColumns: [...decisions.keys()],
  };
}

/** Bins that hold equally many of the values, if they are amounts, times or dates. */
export function binsFor(values: string[]): Operation | null {
  for (const format of ['number', 'time', 'date'] as const) {
    const parse = quantityParser(format)!;
    const sorted = Float64Array.from(values, (value) => parse(value))
      .filter((quantity) => !Number.isNaN(quantity))
      .sort();
    if (sorted.length < WELL_FORMED_SHARE * values.length) continue;
    const cuts = range(LATE_COLUMN_BINS - 1).map(
      (bin) => sorted[Math.floor(((bin + 1) * sorted.length) / LATE_COLUMN_BINS)],
    );
    return { type: 'bins', format, cuts };
  }
  return null;
}

/** The least and the greatest value of each part. */
const CALENDAR: Record<Exclude<Part, 'value'>, [number, number]> = {
  month: [1, 12],
  day: [1, 31],
  weekday: [0, 6],
  'time-of-day': [0, 1439],
  minute: [0, 59],
};

function calendarFeatures({ features }: ColumnRecipe): Feature[] {
  return PARTS.date.flatMap((part): Feature[] => {
    const fitted = features.filter((feature) => feature.type === 'number' && feature.part === part);
    const lacksClock = fitted.length === 0 && (part === 'time-of-day' || part === 'minute');
    if (part === 'value' || lacksClock) return fitted;
    const [least, greatest] = CALENDAR[part];
    return [{ type: 'number', part, cuts: range(greatest - least).map((step) => least + step + 0.5) }];
  });
}

/** The first rows of a stream may all be of one day, and the other days and months are still to come. */
export function withWholeCalendar(recipe: Recipe): Recipe {
  const columns = recipe.columns.map((column) =>
    column.format === 'date' ? { ...column, features: calendarFeatures(column) } : column,
  );
  return { ...recipe, columns };
}
