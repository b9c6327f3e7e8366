/** What a step's form offers. */
import type { ColumnKind, Profile } from '../../app/profile/types.ts';
import type { RecipePreview, StepOutcome } from '../../app/recipe/preview-types.ts';

export interface OfferedColumn {
  name: string;
  kind: ColumnKind;
  /** Frequent in the file, with their counts; for a column that a step added, those of the first rows. */
  values: { value: string; count?: number }[];
}

/** The columns after the step with this outcome, or else before any. */
export function columnsAfter(
  outcome: StepOutcome | undefined,
  profile: Profile,
  preview: RecipePreview | null,
): OfferedColumn[] {
  if (!outcome) return profile.columns.map(({ name, kind, top }) => ({ name, kind, values: top }));

  function firstValues(name: string): OfferedColumn['values'] {
    const index = preview?.columns.findIndex((column) => column.name === name) ?? -1;
    const values = new Set(preview?.firstRows.map((row) => row[index]).filter(Boolean));
    return [...values].sort().map((value) => ({ value }));
  }
  const tops = new Map(profile.columns.map(({ name, top }) => [name, top]));
  return outcome.columns.map(({ name, format }) => ({
    name,
    kind: format,
    values: tops.get(name) ?? firstValues(name),
  }));
}

export function suitableFirst(columns: OfferedColumn[], suits: ColumnKind[] = []): OfferedColumn[] {
  const rank = ({ kind }: OfferedColumn): number => Number(!suits.includes(kind));
  return [...columns].sort((left, right) => rank(left) - rank(right));
}

/** The values of all the named columns, most frequent first. */
export function valuesOf(columns: OfferedColumn[], names: string[]): { value: string; count: number }[] {
  const counts = new Map<string, number>();
  for (const { values } of columns.filter(({ name }) => names.includes(name))) {
    for (const { value, count = 0 } of values) counts.set(value, (counts.get(value) ?? 0) + count);
  }
  return [...counts]
    .map(([value, count]) => ({ value, count }))
    .sort((left, right) => right.count - left.count);
}
