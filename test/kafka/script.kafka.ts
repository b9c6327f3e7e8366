import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { freePorts } from '../../scripts/kafka/ports.ts';
import { commandLine } from '../support/command-line.ts';
import { testEngine } from '../support/engine.ts';
import { until } from '../support/until.ts';

const script = join(import.meta.dirname, '../../scripts/kafka/main.ts');
const { start, run, folder } = commandLine(process.execPath, script);
const { call, write } = testEngine();

test('the broker keeps its topics from one start to the next, and ends with its script, however that ends', async () => {
  const [port] = await freePorts([0]);
  const flags = ['--port', String(port), '--data', join(folder, 'data')];
  const kafka = { connection: { brokers: [`127.0.0.1:${port}`] } };

  const first = start(...flags);
  await first.printed('stdout', /Kafka is ready on 127\.0\.0\.1/);
  await call('produce', { kafka, topic: 'kept', createTopic: true, data: write('a,b\n1,2\n') });
  assert.match((await run(...flags)).stderr, /is in use\. Choose another/);
  first.child.kill('SIGINT');
  assert.equal((await first.ended).status, 0);

  const second = start(...flags);
  await second.printed('stdout', /ready/);
  assert.deepEqual(await call('testConnection', { kafka }), {
    topics: [{ name: 'kept', partitions: 1, messages: 1 }],
  });
  second.child.kill('SIGKILL');
  await until(() => freePorts([port]).catch(() => false));
});

test('the script says so if there is no Java', async () => {
  const [port] = await freePorts([0]);
  const { status, stderr } = spawnSync(process.execPath, [script, '--port', String(port)], {
    env: { PATH: folder },
    encoding: 'utf8',
  });
  assert.equal(status, 1);
  assert.match(stderr, /^Kafka needs Java 17 or newer, and there is no `java` on the PATH/);
});
