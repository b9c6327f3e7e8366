import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { html } from '../../app/report/html.ts';
import { commandLine } from '../support/command-line.ts';
import { testEngine } from '../support/engine.ts';
import { faultyRows } from './faulty-table.ts';

const { call, write, path } = testEngine();

test('the template escapes text once, and leaves its own markup', () => {
  const cell = (text) => html`<i title="${text}">${text}</i>`;
  assert.equal(
    String(html`${[cell(`<&"'>`), false, null, 0, '\u202e']}`),
    '<i title="&#60;&#38;&#34;&#39;&#62;">&#60;&#38;&#34;&#39;&#62;</i>0\ufffd',
  );
});

test('the report has the findings and a chart of each column, and refers to nothing outside', async () => {
  const rows = faultyRows();
  const { path: out } = await call('exportProfile', {
    data: write(rows),
    target: 'label',
    out: path('a.html'),
  });
  const report = readFileSync(out, 'utf8');
  assert.match(report, /Target leaks/);
  // The empty column has nothing to chart.
  assert.equal(report.match(/<svg/g).length, Object.keys(rows[0]).length - 1);
  assert.doesNotMatch(report, /<script|src=|href="[^#]|url\(|@import|NaN|undefined/);
});

test("an export never replaces the data's file, even when the data is given by name", async () => {
  const source = write('a,b\n1,x\n2,y\n');
  const { name } = await call('importData', { data: source });
  for (const method of ['exportProfile', 'exportRemedies'])
    await assert.rejects(call(method, { data: name, out: source }), /is an input/);
  assert.equal(readFileSync(source, 'utf8'), 'a,b\n1,x\n2,y\n');
});

test('the command line lists findings harmlessly, and writes the recipe and the report', async () => {
  const { run, succeed, json, folder } = commandLine(
    process.execPath,
    join(import.meta.dirname, '../../cli/main.ts'),
  );
  const data = write('a,b\n1,\x1b[2J\n2,\x1b[2J\n');
  assert.match(await succeed('findings', data), /b: The same value in every row.*\n +\\u001b\[2J \(2\)/);
  assert.equal((await json('findings', data, '--out', 'recipe.json')).recipe.steps, 1);
  assert.deepEqual(await json('report', data, '--out', 'a.html'), { path: join(folder, 'a.html') });
  assert.equal((await run('findings', data, '--all')).status, 2);
});
