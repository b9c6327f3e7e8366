import type { ConnectionSettings, SavedConnection, Secrets } from '../../app/stream/kafka/types.ts';

export type Mechanism = NonNullable<ConnectionSettings['sasl']>['mechanism'];

export const MECHANISMS: Record<Mechanism, string> = {
  plain: 'SASL PLAIN',
  'scram-sha-256': 'SCRAM-SHA-256',
  'scram-sha-512': 'SCRAM-SHA-512',
};

/** A connection as its form holds it. */
export interface ConnectionDraft {
  name: string;
  brokers: string;
  mechanism: Mechanism | null;
  username: string;
  password: string;
  usesTls: boolean;
  caFile: string;
  certificateFile: string;
  keyFile: string;
  keyPassphrase: string;
}

export function toDraft(saved: SavedConnection | null): ConnectionDraft {
  return {
    name: saved?.name ?? '',
    brokers: saved?.brokers.join(', ') ?? '',
    mechanism: saved?.sasl?.mechanism ?? null,
    username: saved?.sasl?.username ?? '',
    password: '',
    usesTls: saved?.tls !== undefined,
    caFile: saved?.tls?.caFile ?? '',
    certificateFile: saved?.tls?.certificateFile ?? '',
    keyFile: saved?.tls?.keyFile ?? '',
    keyPassphrase: '',
  };
}

export function toConnection(draft: ConnectionDraft): SavedConnection {
  const { mechanism, username, caFile, certificateFile, keyFile } = draft;
  const files = {
    caFile: caFile || undefined,
    certificateFile: certificateFile || undefined,
    keyFile: keyFile || undefined,
  };
  return {
    name: draft.name.trim(),
    brokers: draft.brokers.split(/[\s,]+/).filter((broker) => broker !== ''),
    sasl: mechanism ? { mechanism, username } : undefined,
    tls: draft.usesTls ? files : undefined,
  };
}

export function toSecrets({
  mechanism,
  password,
  usesTls,
  keyFile,
  keyPassphrase,
}: ConnectionDraft): Secrets {
  return {
    ...(mechanism && password ? { password } : {}),
    ...(usesTls && keyFile && keyPassphrase ? { keyPassphrase } : {}),
  };
}

export function describeConnection({ brokers, tls, sasl }: ConnectionSettings): string {
  const signIn = sasl && `${MECHANISMS[sasl.mechanism]} as ${sasl.username}`;
  return [brokers.join(', '), tls && 'TLS', signIn].filter(Boolean).join(' · ');
}
