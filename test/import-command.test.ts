import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { Command } from 'commander';
import * as fc from 'fast-check';
import { addReadOptions, withRead } from '../cli/read-flags.ts';
import { importCommand } from '../renderer/import/command-line.ts';

const word = fc
  .string({ unit: fc.constantFrom(...`ař '"$*?~#;&\\-`), minLength: 1, maxLength: 6 })
  .filter((text) => text === text.trim());
const spelling = {
  decimalMark: fc.constantFrom('.', ','),
  dateOrder: fc.constantFrom('day-first', 'month-first'),
  missingWords: fc.array(word, { maxLength: 3 }),
};
const readOptions = fc.record(
  {
    format: fc.constantFrom('csv', 'jsonl'),
    delimiter: fc.constantFrom(...',;\t| '),
    encoding: word,
    skipLines: fc.nat(5),
    header: fc.boolean(),
    names: fc.array(word, { minLength: 1 }),
    cloudMetadata: fc.constant(true),
    ...spelling,
    columns: fc.tuple(fc.record({ name: word, ...spelling }, { requiredKeys: ['name', 'missingWords'] })),
  },
  { requiredKeys: [] },
);

test("the preview's command, read by a shell and the command line, gives back its options", async () => {
  const property = fc.property(word, readOptions, (file, read) => {
    const data = `/data/${file}`;
    const script = `riparian() { printf '%s\\0' "$@"; }; ${importCommand({ data, read })}`;
    const words = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\0').slice(1, -1);
    const command = addReadOptions(new Command().argument('<DATA>').exitOverride());
    command.parse(words, { from: 'user' });
    assert.deepEqual(
      structuredClone([command.args, withRead(command.opts()).read]),
      structuredClone([[data], read]),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
