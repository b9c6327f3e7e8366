/**
 * A model reads a table as that table is spelled. What the user said comes first, then what the rows show, and
 * last the spelling of the training data.
 */
import { throwIfCancelled } from '../common/errors.ts';
import type { TaskControl } from '../common/progress.ts';
import { chosenSpellings } from '../profile/chosen-spelling.ts';
import { type Clues, type SettledSpelling, settleSpellings, wasMisread } from '../profile/spelling-clues.ts';
import { spellingWarnings } from '../profile/spelling-warnings.ts';
import { ROWS_READ_FOR_SPELLING } from '../profile/thresholds.ts';
import { findColumn } from '../recipe/find-column.ts';
import { matchColumns } from '../recipe/match-columns.ts';
import type { InputColumn } from '../recipe/prepare/preparation.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { SplitTable, TableSource } from '../store/split-table.ts';
import { ClueCounter } from './clue-counter.ts';
import { ReadingFaults } from './reading-faults.ts';

export interface AdaptedRecipe extends Recipe {
  inputs: (InputColumn & SettledSpelling & { clues: Clues })[];
}

/** `clues` are by input. */
export function adaptSpelling(
  recipe: Recipe,
  { columns, read = {}, source }: Pick<SplitTable, 'columns' | 'read'> & { source?: TableSource },
  clues: Clues[] = recipe.inputs.map(() => ({})),
): AdaptedRecipe {
  const named = read.columns?.map((own) => ({
    ...own,
    name: columns[findColumn(columns, own.name)] ?? own.name,
  }));
  const byPosition = chosenSpellings(columns, { ...read, columns: named });
  const { positions, target } = matchColumns(recipe, columns);
  const chosen = positions.map((position) => byPosition[position] ?? {});
  const isJson = source && 'layout' in source && source.layout.keys !== null;
  const settled = settleSpellings(
    recipe.inputs.map(({ dateOrder, decimalMark }, input) => ({
      clues: clues[input],
      chosen: chosen[input],
      fallback: { dateOrder, decimalMark: isJson ? '.' : decimalMark },
    })),
  );
  return {
    ...recipe,
    inputs: recipe.inputs.map((own, input) => ({
      ...own,
      ...settled[input],
      clues: clues[input],
      missingWords: chosen[input].missingWords ?? own.missingWords,
    })),
    target: recipe.target && {
      ...recipe.target,
      missingWords: byPosition[target]?.missingWords ?? recipe.target.missingWords,
    },
  };
}

/** Reads the start of a table, and on for as long as a column's spelling is in doubt. */
export async function adaptToStart(
  recipe: Recipe,
  table: SplitTable,
  signal: AbortSignal,
): Promise<AdaptedRecipe> {
  let adapted = adaptSpelling(recipe, table);
  if (!recipe.inputs.some(({ format }) => format === 'number' || format === 'date')) return adapted;
  const counter = new ClueCounter(adapted.inputs, matchColumns(recipe, table.columns).positions);
  let rows = 0;
  for await (const chunk of table.chunks()) {
    throwIfCancelled(signal);
    counter.add(chunk);
    rows += chunk.rows;
    adapted = adaptSpelling(recipe, table, counter.clues);
    const inDoubt = adapted.inputs.some((input) => input.dateOrderIsGuess || input.decimalMarkIsGuess);
    if (!inDoubt || rows >= ROWS_READ_FOR_SPELLING) break;
  }
  return adapted;
}

/**
 * Runs `score`, which is to add every piece's reading to `faults`. If the whole table then shows another spelling
 * than its start did, it is run again. Warns of all that could not be read, or had to be guessed.
 */
export async function scoreAsSpelled<Result>(
  context: TaskControl,
  recipe: Recipe,
  table: SplitTable,
  score: (adapted: Recipe, faults: ReadingFaults) => Promise<Result>,
): Promise<{ result: Result; faults: ReadingFaults }> {
  async function run(adapted: Recipe): Promise<{ result: Result; faults: ReadingFaults }> {
    const faults = new ReadingFaults(adapted);
    return { result: await score(adapted, faults), faults };
  }
  const supposed = await adaptToStart(recipe, table, context.signal);
  const first = await run(supposed);
  const settled = adaptSpelling(recipe, table, first.faults.clues);
  const misread = settled.inputs.some((input, index) =>
    wasMisread(input.format, { ...supposed.inputs[index], clues: input.clues }, input),
  );
  const last = misread ? await run(settled) : first;
  [...last.faults.warnings(), ...spellingWarnings(settled.inputs)].forEach(context.onWarning);
  return last;
}
