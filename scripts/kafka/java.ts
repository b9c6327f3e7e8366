/** Kafka's jars, which Maven fetches once, and the Java that runs them. */
import { execFile, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const OLDEST_JAVA = 17;
const POM = join(import.meta.dirname, 'pom.xml');
const COPY_JARS = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';

/** For a quick start and a small footprint. */
const JAVA_OPTIONS = ['-Xmx512m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-XX:-UsePerfData'];
const LOG_OPTIONS = ['defaultLogLevel=warn', 'log.kafka.server.KafkaRaftServer=info', 'showDateTime=true'];

export const CACHE = join(import.meta.dirname, '..', '..', '.cache', 'kafka');

function checkJava(): void {
  const { error, stderr } = spawnSync('java', ['-version'], { encoding: 'utf8' });
  const version = error ? undefined : /version "(\d+)/.exec(stderr)?.[1];
  if (Number(version) >= OLDEST_JAVA) return;
  const found = version === undefined ? 'there is no `java` on the PATH' : 'the `java` on the PATH is older';
  throw new Error(`Kafka needs Java ${OLDEST_JAVA} or newer, and ${found}. Install it and try again.`);
}

async function maven(args: string[]): Promise<void> {
  // Maven is a batch file on Windows.
  const [command, ...first] = process.platform === 'win32' ? ['cmd', '/c', 'mvn'] : ['mvn'];
  await promisify(execFile)(command, [...first, '--batch-mode', '--quiet', ...args]);
}

async function resolveJars(): Promise<string> {
  const folder = join(
    CACHE,
    `jars-${createHash('sha256').update(readFileSync(POM)).digest('hex').slice(0, 12)}`,
  );
  if (existsSync(folder)) return folder;
  await maven(['--version']).catch(() => {
    throw new Error(
      'Kafka is fetched with Maven, and there is no `mvn` on the PATH. Install it and try again.',
    );
  });
  console.error('Fetching Apache Kafka with Maven, once…');
  const partial = `${folder}.${process.pid}.partial`;
  try {
    await maven(['--file', POM, COPY_JARS, '-DincludeScope=runtime', `-DoutputDirectory=${partial}`]);
    if (!existsSync(folder)) renameSync(partial, folder);
    return folder;
  } catch (error) {
    const { stdout, message } = error as Error & { stdout?: string };
    throw new Error(`Maven could not fetch Kafka.\n${stdout || message}`, { cause: error });
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}

/** What to give `java` to run one of Kafka's classes, such as `org.apache.kafka.tools.ConsoleProducer`. */
export async function javaArguments(mainClass: string, args: string[]): Promise<string[]> {
  checkJava();
  const logOptions = LOG_OPTIONS.map((option) => `-Dorg.slf4j.simpleLogger.${option}`);
  return [...JAVA_OPTIONS, ...logOptions, '-cp', join(await resolveJars(), '*'), mainClass, ...args];
}
