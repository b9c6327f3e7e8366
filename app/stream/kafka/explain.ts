/** Failures in words that say what to do. */
import { UserError } from '../../common/errors.ts';
import type { Access } from './access.ts';
import { ConnectionError, isCertificateRefused, isKafkaError, type KafkaError } from './failures.ts';
import { type Address, formatAddress } from './requests.ts';

const REFUSALS: Record<string, string> = {
  ILLEGAL_SASL_STATE:
    'The broker does not use SASL on this port. Turn SASL off, or use the port of its SASL listener.',
  INVALID_TOPIC_EXCEPTION: 'A topic\'s name is up to 249 letters, digits, ".", "_" and "-". Choose another.',
  TOPIC_AUTHORIZATION_FAILED:
    "This user may not do that with the topic. Ask the broker's administrator for access.",
  GROUP_AUTHORIZATION_FAILED:
    'This user may not join the consumer group. Name a group that it has access to.',
  INCONSISTENT_GROUP_PROTOCOL: 'Consumers of another kind are in this consumer group. Name another group.',
  MESSAGE_TOO_LARGE:
    "A message is larger than the topic takes. Raise the topic's max.message.bytes, or use compression.",
  INVALID_RECORD: 'The broker refused a message. A compacted topic takes only messages with a key.',
  UNKNOWN_TOPIC_OR_PARTITION: 'The topic is no longer on the broker.',
};

export function wronglyAdvertised(address: Address, problem: string): UserError {
  return new UserError(
    `The broker answered, but it advertises itself as ${formatAddress(address)}, which ${problem}. ` +
      "Set the broker's advertised.listeners to an address by which this machine reaches it.",
  );
}

function explainUnreachable({ address, code }: ConnectionError): string {
  const at = formatAddress(address);
  if (code === 'ECONNREFUSED')
    return `The connection to ${at} was refused. Check that the broker is running, and its port.`;
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') {
    return `The host "${address.host}" is not known. Check its spelling, and your network or VPN.`;
  }
  return `${at} cannot be reached (${code}). Check the address, and any firewall or VPN on the way.`;
}

function explainTls(error: ConnectionError, hasCertificate: boolean): string {
  const { address, code, stage } = error;
  const at = formatAddress(address);
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return `The certificate of ${at} is not made out to "${address.host}". Connect by a name that it holds.`;
  }
  if (code === 'CERT_HAS_EXPIRED' || code === 'CERT_NOT_YET_VALID') {
    return `The certificate of ${at} has expired or is not valid yet. Renew it, or check this machine's clock.`;
  }
  if (isCertificateRefused(error)) {
    return `The certificate of ${at} is not trusted (${code}). Give the CA file of the authority that signed it.`;
  }
  if (stage === 'securing' && !code.includes('ALERT')) {
    return `${at} does not answer in TLS. Turn TLS off, or use the port of the broker's TLS listener.`;
  }
  return hasCertificate
    ? `${at} did not accept the client certificate (${code}). Use one from an authority that the broker trusts.`
    : `${at} ended the TLS connection (${code}). It probably needs a client certificate: give one, with its key.`;
}

function explainConnection(error: ConnectionError, { seeds, tls, sasl }: Access): string {
  const { address, stage, code } = error;
  const at = formatAddress(address);
  if (stage === 'connecting') {
    const isSeed = seeds.some((seed) => formatAddress(seed) === at);
    return isSeed
      ? explainUnreachable(error)
      : wronglyAdvertised(address, `cannot be reached (${code})`).message;
  }
  if (code === 'WANTS_TLS') return `${at} expects TLS. Turn TLS on, or use the port of a plain listener.`;
  const isHungUp = code !== 'ETIMEDOUT' && code !== 'NOT_KAFKA';
  if (tls && (stage === 'securing' || (stage === 'greeting' && isHungUp)))
    return explainTls(error, tls.hasCertificate);
  if (stage === 'greeting')
    return `${at} does not answer as a Kafka broker. Check the port, and whether it needs TLS.`;
  if (stage === 'greeted' && !sasl && isHungUp) {
    return `${at} hung up on the first request. It probably needs SASL: give a mechanism, a user name and a password.`;
  }
  return `The connection to ${at} was lost (${code}). Check that the broker is running, and try again.`;
}

function explainRefusal({ name, type = '', message }: KafkaError, { sasl }: Access): string {
  const mechanism = sasl?.mechanism.toUpperCase();
  if (type === 'UNSUPPORTED_SASL_MECHANISM') {
    return `The broker does not offer SASL ${mechanism} on this port. Choose another mechanism.`;
  }
  if (name === 'KafkaJSSASLAuthenticationError') {
    return `The broker refused "${sasl?.username}". Check the user name and the password, and that they are for ${mechanism}.`;
  }
  return REFUSALS[type] ?? `The broker refused a request: ${message}${type && ` (${type})`}.`;
}

/** Errors that are not from Kafka are returned as they are. */
export function explain(error: unknown, access: Access): unknown {
  if (error instanceof ConnectionError) return new UserError(explainConnection(error, access));
  return isKafkaError(error) ? new UserError(explainRefusal(error, access)) : error;
}
