import type { Results } from '../../app/api.ts';
import { counted, formatCount } from '../../app/common/wording.ts';
import type { SavedConnection } from '../../app/stream/kafka/types.ts';
import { formatTable, left, right } from './table.ts';
import { NO_VALUE, shorten } from './text.ts';

const SHOWN_KEY_CHARACTERS = 24;
const SHOWN_VALUE_CHARACTERS = 100;

function describeTls({ tls }: SavedConnection): string {
  if (!tls) return NO_VALUE;
  return [tls.caFile ? 'own CA' : 'system CAs', ...(tls.certificateFile ? ['client certificate'] : [])].join(
    ', ',
  );
}

export function describeConnections(connections: SavedConnection[]): string {
  if (connections.length === 0)
    return 'No connections are saved. Save one with: riparian connections save NAME --brokers LIST';
  return formatTable(connections, [
    left('Name', ({ name }) => name),
    left('Brokers', ({ brokers }) => brokers.join(',')),
    left('TLS', describeTls),
    left('SASL', ({ sasl }) => (sasl ? `${sasl.mechanism} as ${sasl.username}` : NO_VALUE)),
  ]);
}

export function describeTopics({ topics }: Results['testConnection']): string {
  if (topics.length === 0) return 'The connection works. The broker has no topics yet.';
  return formatTable(topics, [
    left('Topic', ({ name }) => name),
    right('Partitions', ({ partitions }) => formatCount(partitions)),
    right('Messages', ({ messages }) => formatCount(messages)),
  ]);
}

export function describePreview(messages: Results['previewTopic']): string {
  if (messages.length === 0) return 'The topic has no messages.';
  return formatTable(messages, [
    right('Partition', ({ partition }) => String(partition)),
    right('Offset', ({ offset }) => String(offset)),
    left('Time', ({ timestamp }) => (timestamp < 0 ? null : new Date(timestamp).toJSON()) ?? NO_VALUE),
    left('Key', ({ key }) => shorten(key ?? NO_VALUE, SHOWN_KEY_CHARACTERS)),
    left('Value', ({ value }) => shorten(value ?? '(tombstone)', SHOWN_VALUE_CHARACTERS)),
  ]);
}

export function describeProduced({ sent, rejectedRows }: Results['produce']): string {
  const rejected = rejectedRows > 0 ? ` ${counted(rejectedRows, 'row')} could not be read.` : '';
  return `Sent ${counted(sent, 'row')}.${rejected}`;
}
