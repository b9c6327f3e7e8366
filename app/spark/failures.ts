/** From Spark's stack traces to what the user can mend. */
import { type Failure, fromFailure, UserError } from '../common/errors.ts';
import { shorten } from '../common/wording.ts';
import { OLDEST_NODE } from './thresholds.ts';

/** As driver.py reports it. */
type TaskFailure = { host: string } & (
  | { cause: 'node'; node: string; found: string | null }
  | { cause: 'exit'; status: number; said: string; log: string }
);

const LONGEST_CAUSE = 500;

const KNOWN_CAUSES: [sign: RegExp, words: (detail: string) => string][] = [
  [
    /UnsupportedClassVersionError|Unrecognized option: --add-|Unable to locate a Java Runtime/,
    () => 'Java is missing, or too old for this Spark. Install Java 17 or later, or set JAVA_HOME to it.',
  ],
  [
    /Cannot run program "([^"]*)"/,
    (python) =>
      `Spark cannot run ${python}. Install Python 3 here and on every worker, or set PYSPARK_PYTHON.`,
  ],
  [
    /PYTHON_VERSION_MISMATCH|Python in worker has different version/,
    () =>
      'The workers have another version of Python than this machine. Set PYSPARK_PYTHON to one that all have.',
  ],
  [
    /No FileSystem for scheme:? "?(\w+)/,
    (scheme) =>
      `This Spark cannot read ${scheme}:// addresses. Add the Hadoop connector for them to its jars.`,
  ],
  [
    /FileNotFoundException: File (file:.*) does not exist/,
    (path) => `A Spark worker cannot find ${path}. Put the data where every worker can read it.`,
  ],
  [
    /All masters are unresponsive/,
    () => 'The Spark master does not answer. Check its port, and that its version is that of spark-submit.',
  ],
];

function explainTask(failure: TaskFailure): Error {
  const worker = `the Spark worker ${failure.host}`;
  if (failure.cause === 'node') {
    const { node, found } = failure;
    const fault = found
      ? `too old on ${worker}: "${node}" is ${found}`
      : `missing on ${worker}: there is no "${node}"`;
    return new UserError(
      `Node is ${fault}. Install Node ${OLDEST_NODE} or later on every worker, or set RIPARIAN_SPARK_NODE to its path there.`,
    );
  }
  if (failure.said.startsWith('{')) return fromFailure(JSON.parse(failure.said) as Failure);
  return new UserError(
    `Node ended with status ${failure.status} on ${worker}. If it ran out of memory, use more shards (--shards), ` +
      `or fewer cores on each worker.\n${failure.log}`.trimEnd(),
  );
}

/** `account` is an exception of the driver, or the end of what spark-submit printed. */
export function explainFailure(account: string): Error {
  const task = /riparian-failure (\{".*\})/.exec(account);
  if (task) return explainTask(JSON.parse(task[1]) as TaskFailure);
  for (const [sign, words] of KNOWN_CAUSES) {
    const match = sign.exec(account);
    if (match) return new UserError(words(match[1]));
  }
  const lines = account.trim().split('\n');
  const cause = lines.find((line) => /\w(Error|Exception)\b.*: |^Error/.test(line)) ?? lines.at(-1)!;
  return new UserError(
    `Spark failed: ${shorten(cause.replace(/^: /, '') || 'it gave no reason.', LONGEST_CAUSE)}`,
  );
}
