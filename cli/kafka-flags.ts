/** The flags that say how to reach Kafka. None takes a secret, which other users could see in a process list. */
import { readFileSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { RequestOf } from '../app/api.ts';
import type { ConnectionSettings } from '../app/stream/kafka/types.ts';
import { hostAndPort, text } from './flags.ts';

const MECHANISMS = ['plain', 'scram-sha-256', 'scram-sha-512'] as const;
const SETTINGS = ['brokers', 'tls', 'caFile', 'certFile', 'keyFile', 'sasl', 'username'];

type Mechanism = (typeof MECHANISMS)[number];

export interface KafkaFlags {
  brokers?: string[];
  connection?: string;
  tls?: boolean;
  caFile?: string;
  certFile?: string;
  keyFile?: string;
  sasl?: Mechanism;
  username?: string;
  passwordFile?: string;
}

function brokerList(value: string): string[] {
  const brokers = value.split(',').map((broker) => broker.trim());
  brokers.forEach(hostAndPort);
  return brokers;
}

function mechanism(value: string): Mechanism {
  const found = MECHANISMS.find((name) => name === value.toLowerCase());
  if (!found) throw new InvalidArgumentError(`Give one of ${MECHANISMS.join(', ')}.`);
  return found;
}

/** The flags that a saved connection stands for. */
export function addSettingsOptions(command: Command): Command {
  return command
    .option('--brokers <LIST>', 'Kafka brokers, as HOST:PORT with commas between', brokerList)
    .option('--tls', 'connect with TLS (implied by the three files below)')
    .option('--ca-file <FILE>', "trust this authority's PEM certificate", text)
    .option('--cert-file <FILE>', 'a PEM client certificate', text)
    .option('--key-file <FILE>', 'its PEM key; a passphrase comes from RIPARIAN_KAFKA_KEY_PASSPHRASE', text)
    .option('--sasl <MECHANISM>', MECHANISMS.join(', '), mechanism)
    .option('--username <NAME>', 'the SASL user', text);
}

export function addKafkaOptions(command: Command): Command {
  return addSettingsOptions(command)
    .option('--password-file <FILE>', 'holds the SASL password (default: RIPARIAN_KAFKA_PASSWORD)', text)
    .addOption(
      new Option('--connection <NAME>', 'a saved connection, in place of --brokers')
        .argParser(text)
        .conflicts(SETTINGS),
    );
}

export function connectionSettings(flags: KafkaFlags, command: Command): ConnectionSettings {
  const { brokers, caFile, certFile, keyFile, sasl, username } = flags;
  if (!brokers) return command.error('error: give --brokers');
  if (!certFile !== !keyFile) command.error('error: give --cert-file and --key-file together');
  if (!sasl !== !username) command.error('error: give --sasl and --username together');
  return {
    brokers,
    tls: flags.tls || caFile || certFile ? { caFile, certificateFile: certFile, keyFile } : undefined,
    sasl: sasl && username ? { mechanism: sasl, username } : undefined,
  };
}

function readPassword(path: string, command: Command): string {
  let contents: string;
  try {
    contents = readFileSync(path, 'utf8');
  } catch (error) {
    // The path is left out, in case it is the password itself.
    return command.error(
      `error: the --password-file cannot be read (${(error as NodeJS.ErrnoException).code})`,
    );
  }
  return contents.replace(/\r?\n$/, '') || command.error('error: the --password-file is empty');
}

export function kafkaRequest(flags: KafkaFlags, command: Command): RequestOf<'testConnection'>['kafka'] {
  const { brokers, connection, sasl, passwordFile } = flags;
  if (!brokers && !connection)
    command.error('error: give --brokers, or --connection with the name of a saved one');
  if (passwordFile && !connection && !sasl)
    command.error('error: --password-file needs --sasl and --username');
  return {
    connection: connection ?? connectionSettings(flags, command),
    password: passwordFile && readPassword(passwordFile, command),
  };
}
