/** The flags of every command that reads a stream. */
import { type Command, Option } from 'commander';
import type { RequestOf } from '../app/api.ts';
import type { WindowSize } from '../app/stream/types.ts';
import { hostAndPort, integerFrom, nameList, positiveNumber, text, windowSize } from './flags.ts';
import type { KafkaFlags } from './kafka-flags.ts';

export interface SourceFlags extends KafkaFlags {
  replay?: string;
  rate?: number;
  socket?: { host: string; port: number };
  topic?: string;
  group?: string;
  fromBeginning?: boolean;
  columns?: string[];
  window?: WindowSize;
  limit?: number;
}

export function sourceOf(flags: SourceFlags, command: Command): RequestOf<'monitor'>['source'] {
  const { replay, rate, socket, topic, group, fromBeginning, columns } = flags;
  if (replay !== undefined) return { type: 'replay', data: replay, rate };
  if (socket) return { type: 'socket', ...socket, columns };
  if (topic !== undefined) return { type: 'kafka', topic, group, fromBeginning, columns };
  return command.error('error: give a source: --brokers with --topic, --socket or --replay');
}

function option<T>(
  flags: string,
  description: string,
  parse: (value: string) => T,
  conflicts: string[],
): Option {
  return new Option(flags, description).argParser(parse).conflicts(conflicts);
}

/** `defaults` are for the help. */
export function addSourceOptions(command: Command, defaults: { columns: string; window: string }): Command {
  const notKafka = ['replay', 'socket'];
  return command
    .addOption(option('--topic <NAME>', 'read this Kafka topic', text, notKafka))
    .addOption(option('--group <ID>', 'go on where this consumer group left off', text, notKafka))
    .addOption(
      new Option('--from-beginning', 'start a new group at the earliest message').conflicts(notKafka),
    )
    .addOption(option('--socket <HOST:PORT>', 'read JSON lines from this sender', hostAndPort, ['replay']))
    .addOption(
      option('--columns <A,B,…>', `names for unnamed fields (default: ${defaults.columns})`, nameList, [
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
    .option(
      '--window <SIZE>',
      `a time such as 2s, or rows such as 500rows (default: ${defaults.window})`,
      windowSize,
    )
    .option('--limit <N>', 'stop after so many rows', integerFrom(1));
}
