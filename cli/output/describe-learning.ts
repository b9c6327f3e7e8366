import type { Results } from '../../app/api.ts';
import { counted, formatCount } from '../../app/common/wording.ts';
import type { LearningSummary, WindowEvent } from '../../app/stream/types.ts';
import { growingTable, left, right } from './table.ts';
import { formatScore } from './text.ts';

type Row = WindowEvent & LearningSummary;

function tableFor({ learners }: LearningSummary): (row: Row) => string {
  return growingTable<Row>([
    right('Window', ({ index }) => formatCount(index)),
    right('Rows', ({ rows }) => formatCount(rows)),
    right('Learned', ({ learned }) => formatCount(learned)),
    right('Rejected', ({ rejected }) => formatCount(rejected)),
    ...learners.map(({ learner }, index) =>
      right<Row>(`${learner} ${learner === 'k-means' ? 'inertia' : 'accuracy'}`, (row) =>
        formatScore(row.learners[index].accuracy ?? row.learners[index].inertia),
      ),
    ),
    left('Note', ({ unscored }) => (unscored > 0 ? `No model yet to score ${counted(unscored, 'row')}` : '')),
  ]);
}

/** The learners are known from the first window. */
export function learningTable(): (window: WindowEvent) => string {
  let describe: ((row: Row) => string) | undefined;
  return (window) => (describe ??= tableFor(window.learning!))({ ...window, ...window.learning! });
}

export function describeLearning({
  rows,
  windows,
  rejected,
  learned,
  models,
  files,
}: Results['learn']): string {
  const kept = models.map(({ name, testAccuracy }, index) => {
    const file = files[index] ? `, and written to ${files[index]}` : '';
    const quality =
      testAccuracy === null ? '' : ` Accuracy on the latest rows: ${formatScore(testAccuracy)}.`;
    return `Kept as "${name}"${file}.${quality}`;
  });
  const read = `Read ${counted(rows, 'row')} in ${counted(windows, 'window')}, ${formatCount(rejected)} rejected.`;
  return [`${read} Learned from ${counted(learned, 'row')} in all.`, ...kept].join('\n');
}
