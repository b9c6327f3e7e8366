import assert from 'node:assert/strict';
import { test } from 'node:test';
import { windowSize } from '../cli/flags.ts';
import { formatTable, left, right } from '../cli/output/table.ts';
import { Terminal } from '../cli/output/terminal.ts';

const growing = (done) => ({
  phase: 'Growing',
  unit: 'trees',
  done,
  total: 80,
  perSecond: 2.5,
  secondsLeft: 75,
});

function recordingTerminal(isTTY) {
  const written = [];
  const output = { isTTY, columns: 80, write: (text) => written.push(text) };
  return { terminal: new Terminal(output, output), written };
}

test('a window is a time or a whole number of rows', () => {
  assert.deepEqual(['250ms', '0.5s', '1m', '1row', '500rows'].map(windowSize), [
    { milliseconds: 250 },
    { milliseconds: 500 },
    { milliseconds: 60_000 },
    { rows: 1 },
    { rows: 500 },
  ]);
  for (const bad of ['', '5', '0s', '0.1ms', '-1s', '1.5rows', '0rows']) {
    assert.throws(() => windowSize(bad), /such as/, bad);
  }
});

test('tables stay aligned around line breaks and wide characters', () => {
  const rows = [
    ['a\nb', '1'],
    ['東京', '1,000'],
  ];
  const table = formatTable(rows, [left('Name', ([name]) => name), right('N', ([, count]) => count)]);
  assert.deepEqual(table.split('\n'), ['Name      N', 'a\\nb      1', '東京  1,000']);
});

test('on a terminal, progress rewrites one line and makes way for results', () => {
  const { terminal, written } = recordingTerminal(true);
  terminal.showProgress(growing(20));
  terminal.write('result\n');
  assert.deepEqual(written, ['\r\x1b[KGrowing: 25%, 2.5 trees/s, 1 min 15 s left', '\r\x1b[K', 'result\n']);
});

test('in a log, progress is a line every few seconds', (context) => {
  let now = 0;
  context.mock.method(performance, 'now', () => now);
  const { terminal, written } = recordingTerminal(false);
  for (let done = 0; done < 80; done++, now += 100) terminal.showProgress(growing(done));
  assert.deepEqual(
    written.map((line) => /^Growing: (\d+)%.*\n$/.exec(line)[1]),
    ['0', '62'],
  );
});
