import assert from 'node:assert/strict';
import { globSync } from 'node:fs';
import { before, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { Random } from '../../app/common/random.ts';
import { assertWhole, builtCommandLine, LEARN, MONITOR, TRAIN } from './mishaps.ts';

const { start, succeed, json, workspace } = builtCommandLine();
const random = new Random(1);

// These also make the workspace and its runs, all at once.
before(async () => {
  await Promise.all([
    succeed('train', 'rows.csv', '--target', 'label', '--trees', '3', '--name', 'model'),
    ...[1, 2].map(() => succeed('runs')),
  ]);
});

const fileIn =
  (folder) =>
  async ({ child }) => {
    while (child.exitCode === null && globSync(`${folder}/*.partial`, { cwd: workspace }).length === 0)
      await setTimeout(2);
  };

/** Kills the job at a seeded moment after it has begun, unless it has ended by then. */
async function kill(args, begun, withinMs) {
  const job = start(...args);
  await begun(job);
  await setTimeout(random.fraction() * withinMs);
  job.child.kill('SIGKILL');
  const { signal, status, stderr } = await job.ended;
  assert.ok(signal === 'SIGKILL' || status === 0, stderr);
  return assertWhole(workspace);
}

const firstWindow = (job) => job.printed('stdout', /\n/);

test('a kill during an import leaves nothing behind', async () => {
  for (const withinMs of [10, 80]) await kill(['import', 'large.csv'], fileIn('datasets'), withinMs);
});

test('a kill during training, or as the model is saved, leaves nothing behind', async () => {
  const { models } = await kill([...TRAIN, '--trees', '10000'], fileIn('datasets'), 300);
  assert.equal(models.length, 1);
  await kill([...TRAIN, '--trees', '100'], fileIn('models'), 0);
});

test('a killed monitor or learner keeps its windows, and its run is called interrupted', async () => {
  for (const job of [MONITOR, LEARN]) {
    const { runs } = await kill([...job, '--rate', '2000'], firstWindow, 400);
    assert.equal(runs[0].status, 'interrupted');
    assert.ok(runs[0].totals.rows >= 200);
  }
  const { freedBytes } = await json('workspace', 'clear', 'checkpoints');
  assert.ok(freedBytes > 0);
  assert.deepEqual((await assertWhole(workspace)).leftovers, []);
});

test('processes rename, delete and write at once, and a monitor outlives its model and its data', async () => {
  const monitor = start(...MONITOR, '--rate', '100', '--window', '20ms');
  await firstWindow(monitor);
  await Promise.all([
    succeed('runs', 'delete', '1'),
    succeed('runs', 'rename', '2', 'learner'),
    succeed('import', 'rows.csv', '--name', 'copy'),
    succeed('models', 'delete', 'model'),
    succeed('datasets', 'delete', 'rows'),
  ]);
  monitor.child.kill('SIGINT');
  const { status, stderr } = await monitor.ended;
  assert.equal(status, 0, stderr);
  const { runs, datasets } = await assertWhole(workspace);
  assert.deepEqual(
    runs.map(({ id, name }) => [id, name]),
    [
      [3, null],
      [2, 'learner'],
    ],
  );
  assert.equal(datasets[0].name, 'copy');
});
