import { range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { isMissing } from '../profile/infer-kind.ts';
import { sampleColumn } from '../profile/row-sample.ts';
import { everyRow, type ProfiledDataset, sourceTable } from './choose-rows.ts';
import type { Step } from './definition.ts';
import { type PreparedFile, withPreparedFile } from './prepare/prepared-file.ts';
import type { RecipePreview, StepOutcome } from './preview-types.ts';
import { chosenRowsAt } from './split.ts';
import { countChosen } from './steps/measures.ts';
import { runSteps } from './steps/run-steps.ts';

const ROWS_SHOWN = 50;

function readRows(file: PreparedFile, rows: Int32Array): string[][] {
  const columns = file.columns.map((_, position) => {
    const { values, codes } = sampleColumn(file, position, rows);
    const missingWords = file.missingWords(position);
    return Array.from(codes, (code) => (isMissing(values[code], missingWords) ? '' : values[code]));
  });
  return range(rows.length).map((row) => columns.map((cells) => cells[row]));
}

export async function previewRecipe(
  context: WorkContext,
  dataset: ProfiledDataset,
  { steps, target, seed }: { steps: Step[]; target: string | undefined; seed: number },
): Promise<RecipePreview> {
  let table = sourceTable(dataset);
  let rows = dataset.profile.rows;
  const chosen = everyRow(dataset);
  let shown: Int32Array = Int32Array.from(range(Math.min(rows, ROWS_SHOWN)));
  const outcomes: StepOutcome[] = [];
  let fault: string | null = null;
  try {
    for await (const fitted of runSteps(context, table, steps, { chosen, target, seed })) {
      ({ table } = fitted);
      rows = countChosen(chosen);
      // Taken now, since a step that fails may leave no rows.
      shown = chosenRowsAt(chosen, Int32Array.from(range(Math.min(rows, ROWS_SHOWN))));
      const columns = table.columns.map(({ name, format }) => ({ name, format }));
      outcomes.push({ summary: fitted.summary, rows, columns });
    }
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    fault = error.message;
  }
  const columns = table.columns.map(({ name, format, slot, isDeclared }) => ({
    name,
    format,
    changed: isDeclared || slot >= table.inputs.length,
  }));
  const firstRows = await withPreparedFile(table, (file) => readRows(file, shown));
  const { sampledFrom, profile } = dataset;
  const sample = sampledFrom === undefined ? null : { rowsRead: profile.rows, rows: sampledFrom };
  return { steps: outcomes, fault, rows, columns, firstRows, sample };
}
