import type { Command } from 'commander';
import type { RequestOf } from '../../app/api.ts';
import type { WindowEvent } from '../../app/stream/types.ts';
import { addKafkaOptions, kafkaRequest } from '../kafka-flags.ts';
import { integerFrom, orOff, share, text } from '../flags.ts';
import { describeTotals, windowTable } from '../output/describe-stream.ts';
import { addReadOptions, withRead } from '../read-flags.ts';
import { runCommand, type CommandContext } from '../run-command.ts';
import { addSourceOptions, type SourceFlags, sourceOf } from '../source-flags.ts';
import { watchFile } from '../watch-file.ts';

type Request = RequestOf<'monitor'>;

interface MonitorFlags extends SourceFlags {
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
  const command = addReadOptions(program.command('monitor'))
    .description('score a stream and report each window')
    .argument('<MODEL>', 'the model to watch', text);
  addSourceOptions(command, { columns: "the training file's", window: '1s' })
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
