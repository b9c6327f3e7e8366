/** Reads the start of the data as an import would, and stores nothing. */
import type { ImportPreview } from '../api/data.ts';
import type { DataSource } from '../api/fields.ts';
import { sum } from '../common/arrays.ts';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import { shorten } from '../common/wording.ts';
import { findTable } from '../ingest/csv-part.ts';
import { hasHeader } from '../ingest/csv-parts.ts';
import { inputsIn } from '../ingest/find-files.ts';
import { openingsOf, readLayout } from '../ingest/header.ts';
import type { InputFile } from '../ingest/layout.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import { readRows } from '../ingest/table.ts';
import { judgeColumns } from '../profile/judge-columns.ts';
import { spellingWarnings } from '../profile/spelling-warnings.ts';
import { freeName } from '../store/free-name.ts';
import { csvTable } from '../store/split-table.ts';
import type { CallContext } from './call-context.ts';
import { type ImportPlan, planImport, planReimport, readOptionsFor } from './import-plan.ts';
import { type LocatedData, locateData } from './locate-data.ts';
import { namedDataset } from './resolve.ts';

const SHOWN = { files: 20, lines: 30, lineLength: 1000, rows: 100, rejected: 20 };
/** Enough to tell most kinds and spellings, and quick enough to follow typing. */
const JUDGED = { rows: 2000, cells: 100_000 };

async function describeOpening(preview: ImportPreview, files: InputFile[], read: ReadOptions): Promise<void> {
  for await (const opening of openingsOf(files, read)) {
    const { format, encoding, text, newline } = opening;
    const lines = text
      .toString()
      .split(String.fromCharCode(newline), SHOWN.lines + 1)
      .slice(0, -1);
    preview.lines = lines.map((line) =>
      shorten(line.slice(0, 2 * SHOWN.lineLength).replace(/\r$/, ''), SHOWN.lineLength),
    );
    Object.assign(preview.layout, { format, encoding });
    const table = format === 'csv' ? findTable(opening, read) : null;
    if (table) {
      const delimiter = String.fromCharCode(table.dialect.delimiter);
      Object.assign(preview.layout, {
        delimiter,
        skipLines: table.skipLines,
        header: hasHeader(table, read),
      });
    }
    return;
  }
}

async function describeRows(
  preview: ImportPreview,
  context: CallContext,
  plan: ImportPlan,
  { files, partitions }: LocatedData,
): Promise<void> {
  const layout = await readLayout(files, plan.read, { signal: context.signal, partitions });
  preview.warnings.push(...layout.warnings);
  const wanted = Math.min(JUDGED.rows, JUDGED.cells / layout.columns.length);
  const rows: string[][] = [];
  const rejected: ImportPreview['rejected'] = [];
  for await (const batch of readRows(csvTable(layout, (message) => preview.warnings.push(message)))) {
    throwIfCancelled(context.signal);
    rows.push(...batch.rows);
    rejected.push(...batch.rejected.slice(0, JUDGED.rows));
    if (rows.length + rejected.length >= wanted) break;
  }
  preview.rows = rows.slice(0, SHOWN.rows);
  preview.rejected = rejected.slice(0, SHOWN.rejected);
  const judged = judgeColumns(layout.columns, rows, readOptionsFor(context, plan, layout.columns));
  preview.columns = judged.map(({ name, kind, dateOrderIsGuess, missingWords, dateOrder, decimalMark }) => ({
    name,
    kind,
    dateOrderIsGuess,
    missingWords,
    dateOrder,
    decimalMark,
  }));
  preview.warnings.push(...spellingWarnings(judged));
  if (rows.length === 0) preview.fault = `No row at the start of ${layout.parts[0].file.name} can be read.`;
}

export async function previewImport(
  { data }: { data: DataSource },
  context: CallContext,
): Promise<ImportPreview> {
  const dataset = namedDataset(context, data);
  const plan = dataset
    ? planReimport(context, dataset)
    : await planImport(context, [data].flat(), { startsAfresh: true });
  const { format = 'csv', delimiter = ',', encoding = 'utf-8', skipLines = 0, header = true } = plan.read;
  const isTaken = (name: string): boolean =>
    context.hasWorkspace() && (context.workspace().datasets.named(name)?.info ?? plan).source !== plan.source;
  const preview: ImportPreview = {
    name: freeName(plan.name, isTaken),
    ...{ files: [], fileCount: 0, bytes: 0, layout: { format, delimiter, encoding, skipLines, header } },
    ...{ lines: [], columns: [], rows: [], rejected: [], warnings: [], fault: null },
  };
  const onWarning = (message: string): void => void preview.warnings.push(message);
  const located = await locateData({ ...context, onWarning }, plan.locations, plan.read);
  try {
    const inputs: InputFile[] = [];
    for (const path of located.files) inputs.push(...(await inputsIn(path, () => undefined)));
    preview.files = inputs.slice(0, SHOWN.files).map(({ name, bytes }) => ({ name, bytes }));
    preview.fileCount = inputs.length;
    preview.bytes = sum(inputs.map(({ bytes }) => bytes));
    await describeOpening(preview, inputs, plan.read);
    await describeRows(preview, context, plan, located);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    preview.fault = error.message;
  }
  return preview;
}
