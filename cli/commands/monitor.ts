import { type Command, Option } from 'commander';
import type { RequestOf } from '../../app/api.ts';
import type { WindowEvent, WindowSize } from '../../app/stream/types.ts';
import { addKafkaOptions, type KafkaFlags, kafkaRequest } from '../kafka-flags.ts';
import {
  hostAndPort,
  integerFrom,
  nameList,
  orOff,
  positiveNumber,
  share,
  text,
  windowSize,
} from '../flags.ts';
import { describeTotals, windowTable } from '../output/describe-stream.ts';
import { addReadOptions, withRead } from '../read-flags.ts';
import { runCommand, type CommandContext } from '../run-command.ts';
import { watchFile } from '../watch-file.ts';

type Request = RequestOf<'monitor'>;

interface MonitorFlags extends KafkaFlags {
  replay?: string;
  rate?: number;
  socket?: { host: string; port: number };
  topic?: string;
  group?: string;
  fromBeginning?: boolean;
  columns?: string[];
  window?: WindowSize;
  limit?: number;
  key?: string;
  outputTopic?: string;
  createTopic?: boolean;
  labelsTopic?: string;
  labelBuffer?: number;
  minAccuracy?: number | 'off';
  maxDrift?: number | 'off';
  maxLag?: number | 'off';
  watchModel?: boolean;
}

const HANDLE = 'command-line';

function sourceOf(flags: MonitorFlags, command: Command): Request['source'] {
  const { replay, rate, socket, topic, group, fromBeginning, columns } = flags;
  if (replay !== undefined) return { type: 'replay', data: replay, rate };
  if (socket) return { type: 'socket', ...socket, columns };
  if (topic !== undefined) return { type: 'kafka', topic, group, fromBeginning, columns };
  return command.error('error: give a source: --brokers with --topic, --socket or --replay');
}

function requestOf(model: string, flags: MonitorFlags, command: Command): Request {
  const { window, limit, key, topic, outputTopic, createTopic, labelsTopic, labelBuffer } = flags;
  const threshold = (value: number | 'off' | undefined): number | null | undefined =>
    value === 'off' ? null : value;
  const source = sourceOf(flags, command);
  const needsKafka = (topic ?? outputTopic ?? labelsTopic) !== undefined;
  return {
    ...{ model, source, window, limit, key, handle: HANDLE },
    read: withRead(flags).read,
    kafka: needsKafka ? kafkaRequest(flags, command) : undefined,
    output: outputTopic === undefined ? undefined : { topic: outputTopic, createTopic },
    labels: labelsTopic === undefined ? undefined : { topic: labelsTopic, buffer: labelBuffer },
    alerts: {
      minAccuracy: threshold(flags.minAccuracy),
      maxDrift: threshold(flags.maxDrift),
      maxLag: threshold(flags.maxLag),
    },
  };
}

async function monitor(context: CommandContext, request: Request, watchModel: boolean): Promise<void> {
  const { model } = request;
  const describeWindow = windowTable();
  function showWindow(event: WindowEvent): void {
    context.show(event, describeWindow);
    for (const { message, isNew } of event.alerts) if (isNew) context.terminal.note(`Alert: ${message}`);
  }
  function swap(): void {
    context.call('swapModel', { handle: HANDLE, model }).catch((error: Error) => {
      context.terminal.note(`The model was not swapped. ${error.message}`);
    });
  }
  const stopWatching = watchModel ? watchFile(model, swap) : undefined;
  const totals = await context.call('monitor', request, showWindow).finally(stopWatching);
  context.terminal.note(describeTotals(totals));
}

export function addMonitorCommand(program: Command): void {
  const option = <T>(
    flags: string,
    description: string,
    parse: (value: string) => T,
    conflicts: string[],
  ): Option => new Option(flags, description).argParser(parse).conflicts(conflicts);

  const command = addReadOptions(program.command('monitor'))
    .description('score a stream and report each window')
    .argument('<MODEL>', 'the model to watch', text)
    .addOption(option('--topic <NAME>', 'read this Kafka topic', text, ['replay', 'socket']))
    .addOption(option('--group <ID>', 'go on where this consumer group left off', text, ['replay', 'socket']))
    .addOption(
      new Option('--from-beginning', 'start a new group at the earliest message').conflicts([
        'replay',
        'socket',
      ]),
    )
    .addOption(option('--socket <HOST:PORT>', 'read JSON lines from this sender', hostAndPort, ['replay']))
    .addOption(
      option('--columns <A,B,…>', "names for unnamed fields (default: the training file's)", nameList, [
        'replay',
      ]),
    )
    .option('--replay <DATA>', 'play this data as the stream', text)
    .addOption(
      option('--rate <N>', 'rows a second to replay (default: full speed)', positiveNumber, [
        'topic',
        'socket',
      ]),
    )
    .option('--window <SIZE>', 'a time such as 2s, or rows such as 500rows (default: 1s)', windowSize)
    .option('--limit <N>', 'stop after so many rows', integerFrom(1))
    .option('--key <COL>', "the column that identifies a row (default: the message's key)", text)
    .option('--output-topic <NAME>', 'publish each prediction to this topic', text)
    .option('--create-topic', 'create the output topic if it does not exist')
    .option('--labels-topic <NAME>', 'join labels from this topic, by key', text)
    .option(
      '--label-buffer <N>',
      'rows that can wait for their label (default: 100000)',
      integerFrom(1, 5_000_000),
    )
    .option('--min-accuracy <SHARE>', 'alert below this accuracy, or "off"', orOff(share))
    .option('--max-drift <SCORE>', 'alert above this drift score, or "off"', orOff(share))
    .option('--max-lag <N>', 'alert above this many unread messages, or "off"', orOff(integerFrom(0)))
    .option('--watch-model', 'swap the model in whenever its file changes');
  addKafkaOptions(command).action((model: string, flags: MonitorFlags) => {
    const request = requestOf(model, flags, command);
    return runCommand(command, (context) => monitor(context, request, flags.watchModel === true), {
      runsUntilStopped: true,
    });
  });
}
