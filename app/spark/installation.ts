/** What must be there before a job is worth submitting. */
import { accessSync, constants } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, resolve } from 'node:path';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import { CONNECT_MS } from './thresholds.ts';

const MASTERS =
  /^(local(\[(\*|[1-9]\d*)(,\d+)?\])?|yarn|k8s:\/\/\S+|spark:\/\/[^\s,/]+:\d+(,[^\s,/]+:\d+)*)$/;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** As Spark's own scripts look for it: under the variable's folder if that is set, and otherwise on the PATH. */
function findProgram(name: string, variable: string, missing: string): string {
  const home = process.env[variable];
  const folders = home ? [resolve(home, 'bin')] : (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const found = folders.map((folder) => resolve(folder, name)).find(isProgram);
  if (found) return found;
  const cause = home ? `${variable} is ${home}, which has no bin/${name}` : `${name} is not on the PATH`;
  throw new UserError(`${missing}, or set ${variable} to where it is: ${cause}.`);
}

export function findSparkSubmit(): string {
  // There spark-submit is a batch file, which only a shell can start.
  if (process.platform === 'win32')
    throw new UserError('Riparian cannot submit to Spark from Windows. Run it under WSL.');
  const submit = findProgram(
    'spark-submit',
    'SPARK_HOME',
    'Spark is missing. Install it (pip install pyspark)',
  );
  findProgram('java', 'JAVA_HOME', 'Java is missing, and Spark needs it. Install Java 17 or later');
  return submit;
}

function accepts(address: string, signal: AbortSignal): Promise<boolean> {
  const [, host, port] = /^\[?(.*?)\]?:(\d+)$/.exec(address)!;
  return new Promise<boolean>((settle) => {
    const socket = connect({ host, port: Number(port), timeout: CONNECT_MS, signal });
    socket.on('connect', () => settle(true)).on('close', () => settle(false));
    for (const event of ['connect', 'timeout', 'error']) socket.on(event, () => socket.destroy());
  }).catch(() => false);
}

export function checkMasterSpelling(master: string): void {
  if (MASTERS.test(master)) return;
  throw new UserError(
    `"${master}" is not a Spark master. Give spark://HOST:PORT, yarn, k8s://ADDRESS or local[N].`,
  );
}

/** Spark itself would try a standalone master for a minute. */
export async function checkMasterAnswers(master: string, signal: AbortSignal): Promise<void> {
  if (!master.startsWith('spark://')) return;
  const addresses = master.slice('spark://'.length).split(',');
  const answers = await Promise.all(addresses.map((address) => accepts(address, signal)));
  throwIfCancelled(signal);
  if (!answers.includes(true))
    throw new UserError(`The Spark master ${master} cannot be reached. Check its address, and that it runs.`);
}
