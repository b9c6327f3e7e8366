import { type Command, Option } from 'commander';
import { requestSchemas } from '../../app/api.ts';
import type { Compression } from '../../app/stream/kafka/types.ts';
import { integerFrom, positiveNumber, repeatedText, text } from '../flags.ts';
import {
  addKafkaOptions,
  addSettingsOptions,
  connectionSettings,
  type KafkaFlags,
  kafkaRequest,
} from '../kafka-flags.ts';
import {
  describeConnections,
  describePreview,
  describeProduced,
  describeTopics,
} from '../output/describe-kafka.ts';
import { harmless } from '../output/text.ts';
import { addReadOptions, withRead } from '../read-flags.ts';
import { runCommand } from '../run-command.ts';

interface ProduceFlags extends KafkaFlags {
  topic: string;
  createTopic?: boolean;
  partitions?: number;
  rate?: number;
  limit?: number;
  key?: string;
  compression?: Compression;
}

function addProduceCommand(program: Command): void {
  const { shape } = requestSchemas.produce;
  const command = addReadOptions(program.command('produce'))
    .description('send rows to a Kafka topic, each as a JSON object')
    .argument('<DATA...>', 'the data to send', repeatedText)
    .requiredOption('--topic <NAME>', 'the topic to send to', text)
    .option('--create-topic', 'create the topic if it does not exist')
    .option(
      '--partitions <N>',
      'of a topic that is created (default: 1)',
      integerFrom(1, shape.partitions.unwrap().maxValue),
    )
    .option('--rate <N>', 'rows a second (default: full speed)', positiveNumber)
    .option('--limit <N>', 'stop after so many rows', integerFrom(1))
    .option('--key <COL>', "the column that gives each message's key", text)
    .addOption(
      new Option('--compression <CODEC>', 'how to compress (default: none)').choices(
        shape.compression.unwrap().options,
      ),
    );
  addKafkaOptions(command).action((data: string[], flags: ProduceFlags) => {
    const { topic, createTopic, partitions, rate, limit, key, compression } = flags;
    if (partitions !== undefined && !createTopic) command.error('error: --partitions needs --create-topic');
    const kafka = kafkaRequest(flags, command);
    const { read } = withRead(flags);
    const request = { data, read, kafka, topic, createTopic, partitions, rate, limit, key, compression };
    return runCommand(
      command,
      async ({ call, show }) => show(await call('produce', request), describeProduced),
      {
        runsUntilStopped: true,
      },
    );
  });
}

function addTopicsCommand(program: Command): void {
  const most = requestSchemas.previewTopic.shape.limit.unwrap().maxValue;
  const command = program
    .command('topics')
    .description("test a Kafka connection and list its topics, or show one topic's newest messages")
    .argument('[TOPIC]', 'the topic to preview', text)
    .option('--limit <N>', 'messages to show (default: 10)', integerFrom(1, most));
  addKafkaOptions(command).action((topic: string | undefined, flags: KafkaFlags & { limit?: number }) => {
    const kafka = kafkaRequest(flags, command);
    return runCommand(command, async ({ call, show }) =>
      topic === undefined
        ? show(await call('testConnection', { kafka }), describeTopics)
        : show(await call('previewTopic', { kafka, topic, limit: flags.limit }), describePreview),
    );
  });
}

function addConnectionsCommand(program: Command): void {
  const connections = program.command('connections').description('list, save and delete Kafka connections');

  connections
    .command('list', { isDefault: true })
    .description('list the saved connections')
    .action((_flags: object, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('listConnections', {}), describeConnections),
      ),
    );

  const save = connections
    .command('save')
    .description('save these settings, and no password, under a name')
    .argument('<NAME>', 'its name, which replaces any other of that name', text);
  addSettingsOptions(save).action((name: string, flags: KafkaFlags) => {
    const request = { name, ...connectionSettings(flags, save) };
    return runCommand(save, async ({ call, show }) =>
      show(await call('saveConnection', request), (saved) => describeConnections([saved])),
    );
  });

  connections
    .command('delete')
    .description('delete a saved connection')
    .argument('<NAME>', 'its name', text)
    .action((name: string, _flags: object, command: Command) =>
      runCommand(command, async ({ call, show }) => {
        await call('deleteConnection', { name });
        show({ deleted: name }, () => `Deleted "${harmless(name)}".`);
      }),
    );
}

export function addKafkaCommands(program: Command): void {
  addProduceCommand(program);
  addTopicsCommand(program);
  addConnectionsCommand(program);
}
