import { join } from 'node:path';
import type { Results } from '../../app/api.ts';
import { counted } from '../../app/common/wording.ts';
import { SparkCluster } from '../../scripts/spark-cluster.ts';
import { measure, type Outcome } from '../measure/measure.ts';
import { PYTHON } from '../peers/install.ts';
import { showStatus } from '../report/status.ts';
import { riparianCommand, targetFlags } from '../riparian.ts';
import { splitFiles, trainPeer, trainRiparian } from '../steps/forests.ts';
import type { Run, Suite } from '../suite.ts';

const WORKERS = 2;

/** On hundreds of classes MLlib has time for few trees, and gains most from depth and from ranked levels. */
const MLLIB = {
  trees: 5,
  overrides: { maxDepth: 12, maxBins: 256, featureSubsetStrategy: 'onethird', rankAbove: 16 },
};

async function trainOnCluster(run: Run): Promise<Outcome<Results['train']>> {
  const files = await splitFiles(run);
  showStatus('Starting a Spark cluster');
  const cluster = await SparkCluster.start(PYTHON, join(run.scratch, 'cluster'), WORKERS);
  try {
    showStatus('Riparian: train --spark');
    const flags = [...targetFlags(run), '--test', files.test, '--trees', `${run.options.trees}`];
    const command = riparianCommand(run, 'spark', [
      'train',
      files.train,
      ...flags,
      '--spark',
      cluster.master,
    ]);
    return await measure(command, run.options, { ...process.env, ...cluster.environment });
  } finally {
    cluster.stop();
  }
}

export const sparkSuite: Suite = {
  peers: ['spark'],
  needsTarget: true,
  async run(run) {
    if (!run.options.peers.includes('spark')) return run.report.note('The spark suite needs the peer spark.');
    const addRow = run.report.table('On Spark', {
      name: ['Contestant', 'text'],
      seconds: ['Time', 'seconds'],
      accuracy: ['Accuracy', 'score'],
      logLoss: ['Log loss', 'score'],
      trainRows: ['Training rows', 'count'],
      settings: ['Settings', 'text'],
    });
    function addOurs(name: string, { findings, seconds, failure }: Outcome<Results['train']>): void {
      const { test, trainRows, shards } = findings;
      const settings = counted(run.options.trees, 'tree') + (shards ? `, ${counted(shards, 'shard')}` : '');
      addRow(
        { name, seconds, accuracy: test?.accuracy, logLoss: test?.logLoss, trainRows, settings },
        failure,
      );
    }
    const local = await trainRiparian(run);
    addOurs('Riparian, on one machine', local);
    addOurs('Riparian, on Spark', await trainOnCluster(run));
    if (local.failure) return run.report.note("MLlib did not run: it takes Riparian's columns.");

    const { findings, failure } = await trainPeer(run, 'spark', MLLIB);
    const settings = `${counted(MLLIB.trees, 'tree')}; ${findings.settings}`;
    addRow({ name: 'Spark MLlib', ...findings, seconds: findings.fitSeconds, settings }, failure);
    run.report.note(
      `All are tested on the same rows. On one machine the time is that of \`train\` on imported rows. On Spark it ` +
        `is that of the whole command from the CSV files, on a standalone master with ${WORKERS} workers of one ` +
        "core each. MLlib's is its fit alone, in local mode.",
    );
  },
};
