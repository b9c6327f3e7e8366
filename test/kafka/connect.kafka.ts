import assert from 'node:assert/strict';
import dns from 'node:dns';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { freePorts } from '../../scripts/kafka/ports.ts';
import { commandLine } from '../support/command-line.ts';
import { testEngine } from '../support/engine.ts';
import { numbered, testKafka } from '../support/kafka.ts';

const { server, broker, kafka, send, consume, kcat, newTopic } = await testKafka({ secure: true });
const { addresses, username, password, caFile, certificateFile, keyFile, encryptedKeyFile, keyPassphrase } =
  server.secure;
const { call, engine, write } = testEngine();
const cli = commandLine(process.execPath, join(import.meta.dirname, '../../cli/main.ts'));
const [closedPort] = await freePorts([0]);
await broker.createTopic('tickets', 2);
await send('tickets', numbered(30));

const at = (listener, settings = {}, secrets = {}) => ({
  connection: { brokers: [addresses[listener]], ...settings },
  ...secrets,
});
const sasl = (mechanism) => ({ sasl: { mechanism, username } });
const mutual = (files = {}) => ({ tls: { caFile, certificateFile, keyFile, ...files } });
const refused = (connection, message) =>
  assert.rejects(call('testConnection', { kafka: connection }), { name: 'UserError', message });

for (const [name, connection] of Object.entries({
  'a plain port': at('plain'),
  'a list whose first broker is away': {
    connection: { brokers: [`127.0.0.1:${closedPort}`, server.address] },
  },
  'TLS with its own CA': at('tls', { tls: { caFile } }),
  'a client certificate': at('mutual', mutual()),
  'a client certificate whose key is encrypted': at('mutual', mutual({ keyFile: encryptedKeyFile }), {
    keyPassphrase,
  }),
  'SASL PLAIN': at('sasl', sasl('plain'), { password }),
  'SCRAM-SHA-256': at('sasl', sasl('scram-sha-256'), { password }),
  'SCRAM-SHA-512': at('sasl', sasl('scram-sha-512'), { password }),
  'SCRAM over TLS': at('scram', { ...sasl('scram-sha-512'), tls: { caFile } }, { password }),
})) {
  test(`topics are listed, written and read through ${name}`, async () => {
    const topic = await newTopic();
    await call('produce', { kafka: connection, topic, data: write('a,b\n1,2\n') });
    const { topics } = await call('testConnection', { kafka: connection });
    assert.deepEqual(
      topics.find(({ name }) => name === 'tickets'),
      { name: 'tickets', partitions: 2, messages: 30 },
    );
    assert.equal((await call('previewTopic', { kafka: connection, topic }))[0].value, '{"a":"1","b":"2"}');
  });
}

const notPem = write('not PEM', 'text.pem');
const wrong = { password: 'not-the-password' };
for (const [name, connection, message] of [
  [
    'a closed port',
    { connection: { brokers: [`127.0.0.1:${closedPort}`] } },
    /was refused\. Check that the broker is running/,
  ],
  ['an address without a port', { connection: { brokers: ['127.0.0.1'] } }, /Give a host and a port/],
  [
    'a wrong PLAIN password',
    at('sasl', sasl('plain'), wrong),
    /refused "riparian"\. Check the user name and the password/,
  ],
  ['a wrong SCRAM password', at('sasl', sasl('scram-sha-256'), wrong), /refused "riparian".*SCRAM-SHA-256/],
  ['a missing password', at('sasl', sasl('plain')), /RIPARIAN_KAFKA_PASSWORD/],
  [
    'a mechanism that is not offered',
    at('scram', { ...sasl('plain'), tls: { caFile } }, { password }),
    /does not offer SASL PLAIN/,
  ],
  ['no SASL where it is needed', at('sasl'), /needs SASL/],
  ['no SASL where it is needed, over TLS', at('scram', { tls: { caFile } }), /needs SASL/],
  ['SASL where there is none', at('plain', sasl('plain'), { password }), /does not use SASL on this port/],
  ['TLS on a plain port', at('plain', { tls: { caFile } }), /does not answer in TLS\. Turn TLS off/],
  ['no TLS on a TLS port', at('tls'), /expects TLS\. Turn TLS on/],
  ['an authority that is not trusted', at('tls', { tls: {} }), /is not trusted.*Give the CA file/],
  ['a missing client certificate', at('mutual', { tls: { caFile } }), /needs a client certificate/],
  [
    'a CA file that is not there',
    at('tls', { tls: { caFile: `${caFile}.gone` } }),
    /CA file .*gone cannot be read/,
  ],
  ['a CA file that is not PEM', at('tls', { tls: { caFile: notPem } }), /holds no PEM certificate/],
  ['a key file that is not PEM', at('mutual', mutual({ keyFile: notPem })), /holds no PEM private key/],
  [
    'a key of another certificate',
    at('mutual', mutual({ certificateFile: caFile })),
    /does not belong to the certificate/,
  ],
  [
    'a missing passphrase',
    at('mutual', mutual({ keyFile: encryptedKeyFile })),
    /is encrypted\. Give its passphrase/,
  ],
  [
    'a wrong passphrase',
    at('mutual', mutual({ keyFile: encryptedKeyFile }), { keyPassphrase: 'no' }),
    /does not open the key/,
  ],
  [
    'a broker that advertises an unreachable address',
    at('misadvertised'),
    new RegExp(`as ${server.secure.unreachableAddress}, .*advertised\\.listeners`),
  ],
  ['a saved connection that is not there', { connection: 'staging' }, /no saved connection named "staging"/],
]) {
  test(`the error for ${name} says what to do`, () => refused(connection, message));
}

test('the error for an unknown host names it', async (context) => {
  context.mock.method(dns, 'lookup', (_host, _options, answer) =>
    process.nextTick(answer, Object.assign(new Error('not found'), { code: 'ENOTFOUND' })),
  );
  await refused({ connection: { brokers: ['kafka.invalid:9092'] } }, /host "kafka.invalid" is not known/);
});

test('the error for a certificate of another host names the one that was asked for', async (context) => {
  context.mock.method(dns, 'lookup', (_host, _options, answer) =>
    process.nextTick(answer, null, [{ address: '127.0.0.1', family: 4 }]),
  );
  const brokers = [addresses.tls.replace('127.0.0.1', 'kafka.invalid')];
  await refused({ connection: { brokers, tls: { caFile } } }, /not made out to "kafka.invalid"/);
});

async function otherServer(context, answer) {
  const other = createServer((socket) =>
    socket.on('error', () => {}).on('data', () => answer && socket.write(answer)),
  );
  await once(other.listen(0, '127.0.0.1'), 'listening');
  context.after(() => other.close());
  return { connection: { brokers: [`127.0.0.1:${other.address().port}`] } };
}

test('a port that answers in another protocol, or not at all, is not taken for a broker', async (context) => {
  for (const answer of ['HTTP/1.1 400 Bad Request\r\n\r\n', Buffer.alloc(8, 0xff), null]) {
    await refused(await otherServer(context, answer), /does not answer as a Kafka broker/);
  }
});

test('connecting can be cancelled', async (context) => {
  const request = { kafka: await otherServer(context, null) };
  await assert.rejects(engine.call('testConnection', request, { signal: AbortSignal.timeout(200) }), {
    name: 'CancelledError',
  });
});

test('a typo in a topic names the near ones and creates nothing', async (context) => {
  const unknown = { name: 'UserError', message: /no topic "tikets"\. Did you mean "tickets"\?/ };
  await assert.rejects(call('previewTopic', { kafka, topic: 'tikets' }), unknown);
  await assert.rejects(call('produce', { kafka, topic: 'tikets', data: write('a,b\n1,2\n') }), unknown);
  await assert.rejects(consume(context, 'tikets'), unknown);
  await assert.rejects(broker.createTopic('two words', 1), { name: 'UserError', message: /letters, digits/ });
  assert.doesNotMatch(await kcat(['-L']), /tikets/);
});

test('a preview shows the newest messages and tombstones, and joins no group', async () => {
  const topic = await newTopic();
  await send(topic, numbered(50));
  await kcat(['-P', '-Z', '-K:', '-t', topic], 'gone:\n');
  const messages = await call('previewTopic', { kafka, topic, limit: 3 });
  assert.deepEqual(
    messages.map(({ offset, key, value }) => [offset, key, value]),
    [
      [48, null, '48'],
      [49, null, '49'],
      [50, 'gone', null],
    ],
  );
  assert.deepEqual(await call('previewTopic', { kafka, topic: await newTopic(3) }), []);
  assert.doesNotMatch(await kcat(['-L']), /__consumer_offsets/);
});

test('a saved connection takes its password from a file or the environment, and shows and stores it nowhere', async (context) => {
  const settings = [
    '--brokers',
    addresses.scram,
    '--ca-file',
    relative(cli.folder, caFile),
    '--sasl',
    'SCRAM-SHA-512',
    '--username',
    username,
  ];
  assert.equal((await cli.json('connections', 'save', 'secure', ...settings)).tls.caFile, caFile);
  const passwordFile = join(cli.folder, 'password');
  writeFileSync(passwordFile, `${password}\n`);
  const runs = [await cli.run('topics', '--connection', 'secure', '--password-file', passwordFile)];
  context.after(() => delete process.env.RIPARIAN_KAFKA_PASSWORD);
  process.env.RIPARIAN_KAFKA_PASSWORD = password;
  runs.push(await cli.run('topics', 'tickets', '--connection', 'secure'), await cli.run('connections'));
  process.env.RIPARIAN_KAFKA_PASSWORD = `${password}-mistyped`;
  runs.push(await cli.run('topics', '--connection', 'secure'));

  assert.deepEqual(
    runs.map(({ status, stderr }) => [status, stderr === '']),
    [
      [0, true],
      [0, true],
      [0, true],
      [1, false],
    ],
  );
  assert.match(runs[0].stdout, /tickets +2 +30/);
  const files = readdirSync(join(cli.folder, 'workspace'), { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile(),
  );
  const stored = files.map((file) => readFileSync(join(file.parentPath, file.name), 'latin1')).join();
  assert.ok(stored.includes(addresses.scram));
  assert.ok(!(stored + JSON.stringify(runs)).includes(password));
});
