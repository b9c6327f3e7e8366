import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { ESLint } from 'eslint';

const eslint = new ESLint({ cwd: join(import.meta.dirname, '..') });

for (const [filePath, code, isAllowed] of [
  ['app/model/a.ts', "import '../recipe/b.ts';", true],
  ['app/recipe/a.ts', "import '../model/b.ts';", false],
  ['app/learn/forest/a.ts', "export type { B } from '../../stream/b.ts';", false],
  ['app/store/a.ts', "void import('../engine/b.ts');", false],
  ['app/stream/a.ts', "import '../api.ts';", false],
  ['app/stream/a.ts', "import '../commands/b.ts';", false],
  ['app/commands/a.ts', "import '../api.ts';", true],
  ['app/commands/a.ts', "import '../engine/b.ts';", false],
  ['app/evaluate/a.ts', "import '../common/b.ts';", true],
  ['app/evaluate/a.ts', "import '../ingest/b.ts';", false],
  ['app/common/a.ts', "import '../evaluate/b.ts';", false],
  ['app/engine/a.ts', "import 'electron';", false],
  ['app/api.ts', "import '../cli/b.ts';", false],
  ['renderer/a.ts', "export type { Api } from '../app/api.ts';", true],
  ['renderer/data/a.svelte', '<script lang="ts">import \'../../app/api.ts\';</script>', false],
]) {
  test(`the linter ${isAllowed ? 'allows' : 'refuses'} ${code} in ${filePath}`, async () => {
    const [{ messages }] = await eslint.lintText(code, { filePath });
    assert.deepEqual(
      messages.map(({ ruleId }) => /no-restricted/.test(ruleId)),
      isAllowed ? [] : [true],
    );
  });
}
