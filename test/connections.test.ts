import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { commandLine } from './support/command-line.ts';
import { testEngine } from './support/engine.ts';

const { run, json } = commandLine(process.execPath, join(import.meta.dirname, '../cli/main.ts'));

test('a connection that holds a password, or cannot work, is not saved', async () => {
  const { call } = testEngine();
  for (const settings of [
    { password: 'hunter2' },
    { sasl: { mechanism: 'plain', username: 'ada', password: 'hunter2' } },
    { brokers: ['ada:hunter2@127.0.0.1:9092'] },
    { tls: { keyFile: 'client.key' } },
  ]) {
    const saving = call('saveConnection', { name: 'bad', brokers: ['127.0.0.1:9092'], ...settings });
    await assert.rejects(saving, ({ name, message }) => name === 'UserError' && !message.includes('hunter2'));
  }
  assert.deepEqual(await call('listConnections', {}), []);
});

test('the command saves, replaces, lists and deletes connections', async () => {
  await json('connections', 'save', 'local', '--brokers', '127.0.0.1:1');
  await json('connections', 'save', 'local', '--brokers', '127.0.0.1:2, 127.0.0.1:3', '--tls');
  assert.deepEqual(await json('connections'), [
    { name: 'local', brokers: ['127.0.0.1:2', '127.0.0.1:3'], tls: {} },
  ]);
  assert.deepEqual(await json('connections', 'delete', 'local'), { deleted: 'local' });
  assert.equal((await run('connections', 'delete', 'local')).status, 1);
});

test('Kafka flags that do not go together are a wrong call', async () => {
  const brokers = ['--brokers', '127.0.0.1:1'];
  for (const flags of [
    [],
    ['--brokers', '127.0.0.1'],
    [...brokers, '--connection', 'local'],
    [...brokers, '--sasl', 'plain'],
    [...brokers, '--sasl', 'kerberos', '--username', 'ada'],
    [...brokers, '--cert-file', 'client.pem'],
    [...brokers, '--sasl', 'plain', '--username', 'ada', '--password-file', 'absent'],
  ]) {
    assert.equal((await run('topics', ...flags)).status, 2, flags.join(' '));
  }
});
