import { randomUUID } from 'node:crypto';
import { ABSENT, findColumn } from '../../recipe/find-column.ts';
import type { Broker, Consumer, IncomingMessage, Offsets } from '../kafka/broker.ts';
import { unlessAborted } from '../kafka/waiting.ts';
import type { RejectedMessage } from '../types.ts';
import { cellText, isObject, parseJson } from './lenient-json.ts';
import { rejection } from './source.ts';

export type LateLabel = { key: string; label: string } | { rejected: RejectedMessage };

export interface LabelTopicOptions {
  topic: string;
  fromBeginning: boolean;
  target: string;
  keyColumn: string | undefined;
  signal: AbortSignal;
  onLabels(labels: LateLabel[]): Promise<void>;
  onWarning(message: string): void;
}

/** Resolves once no label will be missed. Each monitor has a group of its own, since any may hold the row. */
export async function consumeLabels(broker: Broker, options: LabelTopicOptions): Promise<Consumer> {
  const positions: Offsets = new Map();
  let assigned: () => void;
  const isAssigned = new Promise<void>((resolve) => (assigned = resolve));
  const consumer = await broker.consume(options.topic, `riparian-labels-${randomUUID()}`, {
    onWarning: options.onWarning,
    onRevoking: async () => undefined,
    onAssigned(partitions) {
      const isFromLatest = !options.fromBeginning && positions.size === 0;
      for (const { partition, earliest, latest } of partitions) {
        const position = positions.get(partition) ?? (isFromLatest ? latest : earliest);
        positions.set(partition, position >= earliest && position <= latest ? position : earliest);
      }
      assigned();
      return new Map(positions);
    },
    async onBatch(partition, messages, nextOffset) {
      await options.onLabels(messages.map((message) => readLabel(message, options)));
      positions.set(partition, nextOffset);
    },
  });
  try {
    await unlessAborted(Promise.race([isAssigned, consumer.ended]), options.signal);
  } catch (error) {
    await consumer.close();
    throw error;
  }
  return consumer;
}

/** The value is the label itself, as text or JSON, or an object that has it under the target's name or `label`. */
export function readLabel(
  message: IncomingMessage,
  { topic, target, keyColumn }: Pick<LabelTopicOptions, 'topic' | 'target' | 'keyColumn'>,
): LateLabel {
  const text = message.value?.toString().trim() ?? '';
  const json = text[0] === '{' || text[0] === '"' ? parseJson(text) : text;
  const field = (name: string | undefined): string => {
    if (!isObject(json) || name === undefined) return '';
    const position = findColumn(Object.keys(json), name);
    return position === ABSENT ? '' : cellText(Object.values(json)[position]);
  };
  const key = field(keyColumn) || message.key?.toString() || field('key');
  const label = typeof json === 'string' ? json : field(target) || field('label');
  if (key && label) return { key, label };
  const place = `${topic}, partition ${message.partition}, offset ${message.offset}`;
  return rejection(
    place,
    key ? `It has no label, under "${target}" or "label".` : 'It is a label without a key.',
    text,
  );
}
