import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import * as fc from 'fast-check';
import { toFailure } from '../../app/common/errors.ts';
import { contextMenuTemplate } from '../../main/window/context-menu.ts';
import { DeathCount } from '../../main/death-count.ts';
import { documentKind } from '../../main/opening/document-kind.ts';
import { readLaunchRequest } from '../../main/opening/launch-request.ts';
import { Log } from '../../main/log.ts';
import { menuTemplate } from '../../main/window/menu.ts';
import { placeWindow } from '../../main/window/place-window.ts';
import { Settings } from '../../main/settings.ts';

const folder = mkdtempSync(join(tmpdir(), 'riparian-desktop-'));
after(() => rmSync(folder, { recursive: true }));

function fileWith(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test('a window lands wholly on a display, and stays put if it was on one', () => {
  const place = fc.integer({ min: -5000, max: 5000 });
  const size = { width: fc.integer({ min: 1024, max: 4000 }), height: fc.integer({ min: 600, max: 3000 }) };
  const rectangle = fc.record({ x: place, y: place, ...size }, { noNullPrototype: true });
  const holds = (area, { x, y, width, height }) =>
    x >= area.x && y >= area.y && x + width <= area.x + area.width && y + height <= area.y + area.height;
  fc.assert(
    fc.property(
      fc.option(rectangle, { nil: undefined }),
      fc.array(rectangle, { minLength: 1 }),
      (saved, areas) => {
        const placed = placeWindow(saved, areas);
        assert.ok(areas.some((area) => holds(area, placed)));
        assert.deepEqual(placeWindow(placed, areas), placed);
      },
    ),
    { seed: 1 },
  );
});

test('settings of version 1 open, and damage costs only what is damaged', async () => {
  const path = fileWith(
    'settings.json',
    '{"version":1,"window":{"bounds":7},"workspace":"/w","recentFiles":["/a"]}',
  );
  const settings = new Settings(path, assert.ifError);
  assert.deepEqual(settings.values, { window: undefined, workspace: '/w', recentFiles: ['/a'] });
  settings.change({ workspace: undefined });
  await settings.saved;
  assert.deepEqual(JSON.parse(readFileSync(path, 'utf8')), { version: 1, recentFiles: ['/a'] });
  for (const text of ['', '{"vers', 'null', '[]']) {
    assert.deepEqual(new Settings(fileWith('broken.json', text), assert.ifError).values.recentFiles, []);
  }
});

test('the settings of a later release are left as they are', async () => {
  const text = '{"version":2,"workspace":"/w"}';
  const settings = new Settings(fileWith('later.json', text), assert.ifError);
  settings.change({ recentFiles: ['/a'] });
  await settings.saved;
  assert.equal(settings.values.workspace, undefined);
  assert.equal(readFileSync(join(folder, 'later.json'), 'utf8'), text);
});

test('the log keeps its latest whole lines within a megabyte', () => {
  const log = new Log(join(folder, 'logs/long.log'));
  for (let line = 0; line < 300; line++) log.write(`${'x'.repeat(10_000)} ${line}`);
  assert.ok(statSync(log.path).size <= 1_000_000);
  assert.match(readFileSync(log.path, 'utf8'), /^\d{4}-[^]* 299\n$/);
});

test("the log has a bug's stack but not its message", () => {
  const log = new Log(join(folder, 'bugs.log'));
  log.writeBug('train', toFailure(new RangeError('hunter2\n    at hunter2:10:30')));
  assert.match(readFileSync(log.path, 'utf8'), /Bug in train: RangeError\n {4}at .*desktop\.test\.ts/);
  assert.doesNotMatch(readFileSync(log.path, 'utf8'), /hunter2/);
});

test('only a third death within a minute stops the restarts', () => {
  const deaths = new DeathCount();
  const answers = [0, 40, 80, 90, 200].map((second) => deaths.add(second * 1000));
  assert.deepEqual(answers, [true, true, true, false, true]);
});

test("a launch's files are told apart from switches, the workspace and the app", () => {
  const [file, address] = [resolve('b c.csv'), 'gs://bucket/c.csv'];
  const args = ['--no-sandbox', 'a.csv', '--workspace', 'w', '-psn_0_1', pathToFileURL(file).href, address];
  const expected = { files: [resolve('a.csv'), file, address], workspace: resolve('w') };
  assert.deepEqual(readLaunchRequest(args, false), expected);
  assert.deepEqual(readLaunchRequest(['--inspect=0', '.', ...args], true), expected);
});

test('a .json file is a recipe or data, by what it holds', async () => {
  const steps = [{ step: 'drop-duplicates' }, { step: 'unknown' }];
  assert.equal(await documentKind(fileWith('a.json', JSON.stringify({ steps }, null, 2))), 'recipe');
  assert.equal(await documentKind(fileWith('b.json', '{"steps":[1]}\r\n{"steps":[2]}')), 'data');
  assert.equal(await documentKind(join(folder, 'missing.json')), 'data');
  assert.equal(await documentKind('A.RIPARIAN'), 'model');
});

test('each system has About and Quit once, and no shortcut or access key twice', () => {
  for (const platform of ['darwin', 'win32', 'linux']) {
    const menus = menuTemplate({ platform, isPackaged: true, screens: ['Data', 'Train'], recentFiles: [] });
    const items = menus.flatMap((menu) => [menu, ...(menu.submenu ?? [])]);
    const roles = items.map(({ role }) => role).filter((role) => /appMenu|quit|about|reload/.test(role));
    assert.deepEqual(roles, platform === 'darwin' ? ['appMenu'] : ['quit', 'about']);
    const accessKeys = (menu) => menu.map(({ label }) => label?.toLowerCase().match(/&(.)/)?.[1]);
    const groups = [menus, ...menus.map(({ submenu }) => submenu ?? [])].map(accessKeys);
    for (const keys of [items.map(({ accelerator }) => accelerator), ...groups]) {
      assert.deepEqual(keys.filter(Boolean), [...new Set(keys.filter(Boolean))]);
    }
  }
});

test('a right click offers to edit a field, and to copy selected text', () => {
  const offered = (isEditable: boolean, canCopy: boolean) =>
    contextMenuTemplate({ isEditable, editFlags: { canCopy, canCut: canCopy, canPaste: true } })
      .filter(({ role, enabled }) => role && enabled !== false)
      .map(({ role }) => role);
  assert.deepEqual(offered(true, false), ['paste', 'selectAll']);
  assert.deepEqual(offered(false, true), ['copy']);
  assert.deepEqual(offered(false, false), []);
});
