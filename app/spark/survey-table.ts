/** Has Spark cut a table's files into splits, and reads them once: to count, to check the cuts, and to sample. */
import { sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import type { CsvLayout, Part } from '../ingest/layout.ts';
import { RejectionSummary } from '../ingest/rejection-summary.ts';
import { type Collection, runStage, type SparkContext } from './spark-job.ts';
import type { Split } from './steps/read-split.ts';
import { type SampledRow, surveyStep } from './steps/survey.ts';
import { LEAST_SAMPLE_LEFT, SPLIT_BYTES, WANTED_SPLITS } from './thresholds.ts';

export interface SurveyedTable {
  text: Collection;
  tasks: [task: number, split: Split & { share: number }][];
  columns: string[];
  bytes: number;
  /** By split. */
  rowsRead: number[];
  /** Without those that the recipe has dropped, like the sample. */
  rows: number;
  sample: SampledRow[];
}

export interface SurveyChoices {
  name: string;
  target: number;
  seed: number;
  wantsSample: boolean;
}

interface Stretch {
  path: string;
  start: number;
  bytes: number;
}

interface PlacedSplit extends Stretch {
  partition: number;
  part: Part;
  isLast: boolean;
}

/** In the order of the files and their bytes. */
function placeSplits({ parts }: CsvLayout, stretches: Stretch[]): PlacedSplit[] {
  const byFile = new Map(parts.map(({ file }) => [file.path, new Map<number, number>()]));
  stretches.forEach(({ path, start }, partition) => byFile.get(path)?.set(start, partition));
  return parts.flatMap((part) => {
    const partitions = [...byFile.get(part.file.path)!.values()];
    if (partitions.length === 0) throw new UserError(`Spark passes over ${part.file.name}. Rename it.`);
    return partitions.map((partition, index) => {
      return { ...stretches[partition], partition, part, isLast: index === partitions.length - 1 };
    });
  });
}

function asFile({ part, start, isLast }: PlacedSplit): Part {
  const totals = isLast ? part.totals : null;
  if (start === 0) return { ...part, totals };
  const file = { ...part.file, name: `${part.file.name} (counting from byte ${start})` };
  return { ...part, file, totals, bodyOffset: 0, bodyLine: 1 };
}

export async function surveyTable(
  context: SparkContext,
  layout: CsvLayout,
  choices: SurveyChoices,
  splitBytes: number = Math.ceil(
    Math.min(SPLIT_BYTES.most, Math.max(SPLIT_BYTES.least, layout.bytes / WANTED_SPLITS)),
  ),
): Promise<SurveyedTable> {
  const { name, target, seed, wantsSample } = choices;
  const { bytes, parts, columns } = layout;
  const newline = String.fromCharCode(parts[0].dialect.newline);
  const paths = parts.map(({ file }) => file.path);
  const request = { name, paths, newline, splitBytes, splits: Math.ceil(bytes / splitBytes) };
  const stretches = await context.driver.ask<Stretch[]>('split', request);
  const splits = placeSplits(layout, stretches);
  const text = { name, newline, partitions: stretches.length };
  const tasks = splits.map((split, index): [number, Split & { share: number }] => [
    split.partition,
    { index, part: asFile(split), share: wantsSample ? split.bytes / bytes : 0 },
  ]);
  const surveys = await runStage(context, surveyStep, {
    ...{ from: text, setup: { target, seed }, tasks },
    progress: [wantsSample ? 'Reading rows' : 'Reading the test rows', 'bytes', bytes],
  });

  const cut = splits.find(({ isLast }, index) => !isLast && surveys[index].endsInQuotes);
  if (cut) {
    context.onWarning(
      `${cut.part.file.name} has line breaks inside quotes, so each file is read by one task. More files are quicker.`,
    );
    return surveyTable(context, layout, choices, bytes);
  }

  const rejections = new RejectionSummary();
  let linesBefore = 0;
  surveys.forEach(({ rejected, rejectedRows, lines }, index) => {
    const { part, isLast } = splits[index];
    const placed = rejected.map((row) => ({ ...row, file: part.file.name, line: linesBefore + row.line }));
    rejections.add(placed, rejectedRows);
    linesBefore = isLast ? 0 : linesBefore + lines;
  });
  const passedOver = surveys.find((survey) => survey.warnings.length > 0)?.warnings ?? [];
  const warnings = [...rejections.warnings(), ...passedOver];
  const rowsRead = surveys.map((survey) => survey.rows);
  const rows = sum(rowsRead);
  if (rows === 0) throw new UserError([`${layout.path} has a header and no rows.`, ...warnings].join('\n'));
  warnings.forEach(context.onWarning);
  return { text, tasks, columns, bytes, rowsRead, rows, sample: surveys.flatMap(({ sample }) => sample) };
}

/** Draws the sample again from the rows that are left, if much less than `wanted` is left of it. */
export async function refillSample(
  context: SparkContext,
  table: SurveyedTable,
  setup: Pick<SurveyChoices, 'target' | 'seed'>,
  wanted: number,
): Promise<SurveyedTable> {
  if (table.sample.length >= LEAST_SAMPLE_LEFT * Math.min(wanted, table.rows)) return table;
  const scale = sum(table.rowsRead) / table.rows;
  const surveys = await runStage(context, surveyStep, {
    ...{ from: table.text, setup },
    tasks: table.tasks.map(([task, split]) => [task, { ...split, share: scale * split.share }]),
    progress: ['Sampling the rows that are left', 'bytes', table.bytes],
  });
  return { ...table, sample: surveys.flatMap(({ sample }) => sample) };
}
