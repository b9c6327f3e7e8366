import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import Sqlite from 'better-sqlite3';
import { readModelFile } from '../../app/model/model-file.ts';
import { testEngine } from '../support/engine.ts';
import { testKafka } from '../support/kafka.ts';
import { asSparkJson, streamRows } from '../support/stream-model.ts';

const { kafka, newTopic, send } = await testKafka();
const { call, path, workspace } = testEngine();

function storedOffset() {
  const runs = new Sqlite(`${workspace}/runs.sqlite`, { readonly: true });
  const offset = runs.prepare('SELECT next_offset FROM offsets').pluck().get();
  runs.close();
  return offset;
}

test('offsets never run ahead of the checkpoint, and a group resumes with each row once', async () => {
  const topic = await newTopic();
  await send(topic, streamRows(1000, 1).map(asSparkJson));
  const source = { type: 'kafka', topic, fromBeginning: true, group: 'learners' };
  const request = { kafka, source, target: 'zone', window: { rows: 100 } };
  const out = path('zone.riparian');

  // What a crash just after each window would have left.
  const moments = [];
  function onEvent({ type, index }) {
    if (type !== 'window' || index === 0) return;
    moments.push({ offset: storedOffset(), file: path() });
    writeFileSync(moments.at(-1).file, readFileSync(out));
  }
  await call('learn', { ...request, out, limit: 600 }, { onEvent });
  assert.equal(moments.length, 5);
  for (const { offset, file } of moments) assert.equal(offset, (await readModelFile(file)).report.trainRows);
  assert.equal(storedOffset(), 600);

  const resumed = await call('learn', { ...request, resume: [out], out, limit: 400 });
  const whole = await call('learn', { ...request, source: { ...source, group: 'unbroken' }, limit: 1000 });
  const [left, right] = await Promise.all(
    [resumed, whole].map(({ models }) => readModelFile(models[0].path)),
  );
  assert.equal(left.report.trainRows, 1000);
  assert.deepEqual(left.classifier, right.classifier);
});
