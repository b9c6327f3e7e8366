/** What can go wrong between Riparian and Kafka, and which of it passes with time. */
import type { Address } from './requests.ts';

/** How far a connection had come: it is `greeted` once the node has answered, and `working` after a real request. */
export type Stage = 'connecting' | 'securing' | 'greeting' | 'greeted' | 'working';

export class ConnectionError extends Error {
  override name = 'ConnectionError';
  readonly address: Address;
  readonly stage: Stage;
  /** Node's code, or CLOSED, WANTS_TLS or NOT_KAFKA. */
  readonly code: string;

  constructor(address: Address, stage: Stage, code: string) {
    super(`${code} while ${stage}`);
    this.address = address;
    this.stage = stage;
    this.code = code;
  }
}

/** An error of kafkajs. If the broker sent it, `type` is Kafka's name for it. */
export type KafkaError = Error & { type?: string; retriable?: boolean };

export const UNKNOWN_TOPIC = 'UNKNOWN_TOPIC_OR_PARTITION';

export function isKafkaError(error: unknown): error is KafkaError {
  return error instanceof Error && error.name.startsWith('KafkaJS');
}

export function hasType(error: unknown, ...types: string[]): boolean {
  return isKafkaError(error) && types.includes(error.type ?? '');
}

export function isCertificateRefused({ stage, code }: ConnectionError): boolean {
  return (
    stage === 'securing' && /CERT|UNABLE_TO_|INVALID_CA|INVALID_PURPOSE/.test(code) && !code.includes('ALERT')
  );
}

export function isPassing(error: unknown): boolean {
  if (error instanceof ConnectionError) return !isCertificateRefused(error);
  return isKafkaError(error) && error.type !== undefined && error.retriable === true;
}
