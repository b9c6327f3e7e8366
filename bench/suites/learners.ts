import { rmSync } from 'node:fs';
import { join } from 'node:path';
import * as boosting from '../../app/learn/boosting/tuning.ts';
import { readThrough } from '../data/disk.ts';
import { PEERS } from '../peers/catalog.ts';
import { ratio } from '../report/cells.ts';
import { runRiparian, targetFlags, workspacePath } from '../riparian.ts';
import { runJob } from '../run-job.ts';
import { splitFiles } from '../steps/forests.ts';
import { peerColumns } from '../steps/peer-columns.ts';
import { chosenLearners, type Suite } from '../suite.ts';

const WORKSPACE = 'learners';

const RIVALS = {
  'naive-bayes': { peer: 'scikit-learn', script: 'learner_naive_bayes.py' },
  logistic: { peer: 'scikit-learn', script: 'learner_logistic.py' },
  boosting: { peer: 'lightgbm', script: 'learner_boosting.py' },
} as const;

/** So that LightGBM grows the same size of tree on as few rows, and stops as soon. */
const OUR_BOOSTING = {
  ...boosting.DEFAULTS,
  rowShare: boosting.TREE_ROW_SHARE,
  mostRows: boosting.MOST_TREE_ROWS,
  inputShare: boosting.TREE_INPUT_SHARE,
  leastGain: boosting.LEAST_GAIN,
  longestStep: boosting.LONGEST_STEP,
  patience: boosting.PATIENCE,
  leastProgress: boosting.LEAST_PROGRESS,
};

interface PeerLearner {
  accuracy: number;
  logLoss: number;
  settings: string;
}

export const learnersSuite: Suite = {
  peers: ['scikit-learn', 'lightgbm'],
  needsTarget: true,
  async run(run) {
    const addRow = run.report.table('Learners, from CSV files to a tested model', {
      name: ['Contestant', 'text'],
      seconds: ['Time', 'seconds'],
      ratio: ['To Riparian', 'ratio'],
      peakBytes: ['Peak memory', 'bytes'],
      accuracy: ['Accuracy', 'score'],
      logLoss: ['Log loss', 'score'],
      settings: ['Settings', 'text'],
    });
    const files = await splitFiles(run);
    for (const learner of chosenLearners(run.options, Object.keys(RIVALS) as (keyof typeof RIVALS)[])) {
      // Each run must import the files anew, as the peer must read them.
      rmSync(workspacePath(run, WORKSPACE), { recursive: true, force: true });
      await readThrough(files.train);
      const flags = [...targetFlags(run), '--test', files.test, '--learner', learner];
      const ours = await runRiparian(run, WORKSPACE, 'train', [files.train, ...flags]);
      const {
        seconds,
        peakBytes,
        findings: { model, test, settings },
      } = ours;
      const figures = {
        seconds,
        ratio: ratio(seconds, seconds),
        peakBytes,
        accuracy: test?.accuracy,
        logLoss: test?.logLoss,
      };
      addRow({ name: `Riparian ${learner}`, ...figures, settings: 'defaults' }, ours.failure);

      const { peer, script } = RIVALS[learner];
      if (!model || !run.options.peers.includes(peer)) continue;
      const { findings, failure, ...theirs } = await runJob<PeerLearner>(run, script, {
        ...files,
        ...(await peerColumns(model.path)),
        settings,
        boosting: OUR_BOOSTING,
        modelPath: join(run.scratch, 'peer-model'),
      });
      addRow(
        { name: PEERS[peer].title, ...findings, ...theirs, ratio: ratio(theirs.seconds, seconds) },
        failure,
      );
    }
    run.report.note(
      'Each time is of one process, from start to exit: it reads the training and test files, encodes them, fits, ' +
        "scores the test rows and saves the model. Riparian's also stores and profiles the rows, chooses the " +
        'columns and scores training rows. A peer is told which columns to read, and runs only if Riparian finished.',
    );
  },
};
