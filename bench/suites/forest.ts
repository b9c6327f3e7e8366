import { counted } from '../../app/common/wording.ts';
import { PEERS } from '../peers/catalog.ts';
import { ratio } from '../report/cells.ts';
import {
  FOREST_SCRIPTS,
  type ForestPeer,
  trainPeer,
  trainRiparian,
  trainScikitLearn,
} from '../steps/forests.ts';
import { chosenPeers, type Suite } from '../suite.ts';

const FOREST_PEERS = Object.keys(FOREST_SCRIPTS) as ForestPeer[];

export const forestSuite: Suite = {
  peers: FOREST_PEERS,
  needsTarget: true,
  async run(run) {
    const addRow = run.report.table(`Forest of ${counted(run.options.trees, 'tree')}`, {
      name: ['Contestant', 'text'],
      fitSeconds: ['Time', 'seconds'],
      ratio: ['To Riparian', 'ratio'],
      readSeconds: ['Reading', 'seconds'],
      peakBytes: ['Peak memory', 'bytes'],
      accuracy: ['Accuracy', 'score'],
      logLoss: ['Log loss', 'score'],
      modelBytes: ['Model', 'bytes'],
      trainRows: ['Training rows', 'count'],
      settings: ['Settings', 'text'],
    });
    const ours = await trainRiparian(run);
    const { model, test, trainRows, features, classes } = ours.findings;
    addRow(
      {
        name: 'Riparian',
        fitSeconds: ours.seconds,
        ratio: ratio(ours.seconds, ours.seconds),
        readSeconds: ours.imported.seconds,
        peakBytes: ours.peakBytes,
        accuracy: test?.accuracy,
        logLoss: test?.logLoss,
        modelBytes: model?.bytes,
        trainRows,
        settings: 'defaults',
      },
      ours.failure,
    );
    if (!features || !test) return run.report.note("The peers did not run: they take Riparian's columns.");

    for (const peer of chosenPeers(run.options, FOREST_PEERS)) {
      const training = peer === 'scikit-learn' ? trainScikitLearn(run) : trainPeer(run, peer);
      const { findings, peakBytes, failure } = await training;
      // One tree on a few rows is not the same work.
      const isComparable = peer !== 'ml-cart';
      const name = PEERS[peer].title + (isComparable ? '' : ' (one tree, on a sample)');
      const toRiparian = isComparable ? ratio(findings.fitSeconds, ours.seconds) : null;
      addRow({ name, ...findings, ratio: toRiparian, peakBytes }, failure);
    }
    run.report.note(
      `All have the same ${counted(test.rows, 'test row')}, ${classes} classes, and the ` +
        `${counted(features.length, 'source column')} that Riparian's recipe keeps, with the same parts of dates and times. ` +
        "A peer's time is its fit alone; Riparian's is its whole `train` command on the imported rows, with " +
        'recipe, encoding, evaluation and saving. Reading is the import of the training rows for Riparian, ' +
        "and reading and encoding them for a peer. Peak memory and the limits cover a peer's whole process. " +
        "Log loss is of each contestant's own probabilities, which only Riparian calibrates.",
    );
  },
};
