/** A standalone Spark master and its workers, as processes on loopback, for the tests and the benchmark. */
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { freePorts, LOOPBACK } from './kafka/ports.ts';

const START_SECONDS = 90;

const SETTINGS = {
  'spark.driver.host': LOOPBACK,
  'spark.driver.bindAddress': LOOPBACK,
  'spark.ui.enabled': 'false',
  'spark.master.rest.enabled': 'false',
  // The processes share few cores and are short-lived, so Java's second compiler costs more than it gives.
  'spark.driver.extraJavaOptions': '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
  'spark.executor.extraJavaOptions': '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
};

export class SparkCluster {
  readonly master: string;
  /** What spark-submit needs to find this Spark, and to stay on loopback. */
  readonly environment: Record<string, string>;
  readonly workers: ChildProcess[] = [];
  private readonly processes: ChildProcess[] = [];
  private readonly folder: string;

  /** `python` has pyspark. */
  static async start(python: string, folder: string, workers: number): Promise<SparkCluster> {
    const [port] = await freePorts([0]);
    const cluster = new SparkCluster(python, folder, port);
    cluster.launch('master', 'master.Master', ['--port', `${port}`]);
    await cluster.logged(/I have been elected leader/);
    await Promise.all(Array.from({ length: workers }, () => cluster.addWorker()));
    return cluster;
  }

  private constructor(python: string, folder: string, port: number) {
    const findHome =
      'import importlib.util as u; print(u.find_spec("pyspark").submodule_search_locations[0])';
    this.master = `spark://${LOOPBACK}:${port}`;
    this.folder = folder;
    this.environment = {
      SPARK_HOME: execFileSync(python, ['-c', findHome], { encoding: 'utf8' }).trim(),
      SPARK_CONF_DIR: folder,
      SPARK_LOCAL_DIRS: folder,
      SPARK_LOCAL_IP: LOOPBACK,
      SPARK_LOCAL_HOSTNAME: LOOPBACK,
      SPARK_DAEMON_JAVA_OPTS: SETTINGS['spark.driver.extraJavaOptions'],
      PYSPARK_PYTHON: python,
      RIPARIAN_SPARK_NODE: process.execPath,
    };
    mkdirSync(folder, { recursive: true });
    const lines = Object.entries(SETTINGS).map(([name, value]) => `${name} ${value}\n`);
    writeFileSync(join(folder, 'spark-defaults.conf'), lines.join(''));
    process.on('exit', () => this.stop());
  }

  /** With one core. */
  async addWorker(): Promise<void> {
    const name = `worker-${this.workers.length}`;
    const flags = ['--cores', '1', '--memory', '1g', '--work-dir', join(this.folder, name), this.master];
    this.workers.push(this.launch(name, 'worker.Worker', flags));
    await this.logged(/Successfully registered with master/, name);
  }

  log(name: string = 'master'): string {
    return readFileSync(join(this.folder, `${name}.log`), 'utf8');
  }

  async logged(pattern: RegExp, name: string = 'master'): Promise<void> {
    const deadline = Date.now() + START_SECONDS * 1000;
    while (!pattern.test(this.log(name))) {
      if (Date.now() > deadline)
        throw new Error(`Spark's ${name} never logged ${pattern}.\n${this.log(name)}`);
      await setTimeout(100);
    }
  }

  /** With its executors, as when a machine fails. */
  kill({ pid, exitCode, signalCode }: ChildProcess): void {
    if (pid !== undefined && exitCode === null && signalCode === null) process.kill(-pid, 'SIGKILL');
  }

  stop(): void {
    for (const child of this.processes.splice(0)) this.kill(child);
  }

  private launch(name: string, javaClass: string, flags: string[]): ChildProcess {
    const log = openSync(join(this.folder, `${name}.log`), 'w');
    // A master or a worker cannot go without its status page, so that gets any free port on loopback.
    const args = [`org.apache.spark.deploy.${javaClass}`, '--host', LOOPBACK, '--webui-port', '0', ...flags];
    const child = spawn(join(this.environment.SPARK_HOME, 'bin/spark-class'), args, {
      env: { ...process.env, ...this.environment },
      stdio: ['ignore', log, log],
      detached: true,
    });
    this.processes.push(child);
    return child;
  }
}
