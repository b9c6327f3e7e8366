import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { STREAM_LEARNERS } from '../../app/api/learning.ts';
import { readLayout } from '../../app/ingest/header.ts';
import { readRows } from '../../app/ingest/table.ts';
import { csvTable } from '../../app/store/split-table.ts';
import { testEngine } from '../support/engine.ts';
import { batchLine, startSender } from '../support/sender.ts';

const folder = process.env.RIPARIAN_DATA;
assert.ok(folder, 'Set RIPARIAN_DATA to the folder of public data sets.');
const { call, path } = testEngine();

/** The floors are a point below scikit-learn's best in docs/stream-learning.md. */
async function learnAbove(floors, request) {
  const windows = [];
  const onEvent = (event) => event.type === 'window' && windows.push(event);
  const result = await call('learn', { ...request, learners: STREAM_LEARNERS }, { onEvent });
  for (const { learner, totalAccuracy } of windows.at(-1).learning.learners)
    if (learner in floors) assert.ok(totalAccuracy >= floors[learner], `${learner}: ${totalAccuracy}`);
  return { ...result, windows };
}

async function* linesOf(table, size) {
  const waiting = [];
  for await (const { rows } of readRows(table)) {
    waiting.push(...rows);
    if (waiting.length >= size) yield batchLine(waiting.splice(0, size));
  }
  yield batchLine(waiting);
}

test('electricity, in batches of 1,000', async () => {
  const source = { type: 'replay', data: join(folder, 'other/electricity.csv') };
  const floors = { 'naive-bayes': 0.734, sgd: 0.7646, 'passive-aggressive': 0.7652 };
  const { models } = await learnAbove(floors, { source, target: 'class' });
  // It is constant for the first 17,424 rows.
  assert.ok((await call('describeModel', { model: models[0].path })).features.includes('vicprice'));
});

test('SF crime is learned over a socket in batches of 50,000, and its unlabelled rows are labelled', async (context) => {
  const table = csvTable(await readLayout(join(folder, 'sf-crime/train.csv.gz')));
  const source = { ...(await startSender(context, linesOf(table, 50_000))), columns: table.columns };
  const floors = { 'naive-bayes': 0.2756, sgd: 0.2683, 'passive-aggressive': 0.2095 };
  const request = {
    source,
    target: 'Category',
    exclude: ['Descript', 'Resolution'],
    window: { rows: 50_000 },
  };
  const { windows, learned, models } = await learnAbove(floors, request);
  assert.deepEqual([windows.length, learned, windows.at(-1).learning.classes], [15, 702_413, 39]);
  assert.ok(windows.at(-2).learning.learners.at(-1).inertia <= 1.01 * 7.57);

  const [data, out] = [join(folder, 'sf-crime/unlabelled.csv.gz'), path()];
  const { rows } = await call('predict', { model: models[1].name, data, out, id: 'Id' });
  const [header, ...lines] = readFileSync(out, 'utf8').trimEnd().split('\n');
  assert.equal(header, 'Id,prediction,confidence');
  assert.equal(new Set(lines.map((line) => line.split(',')[0])).size, rows);
  assert.ok(new Set(lines.map((line) => line.split(',')[1])).size > 10);
});
