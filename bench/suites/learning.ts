import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { STREAM_LEARNERS } from '../../app/api/learning.ts';
import { counted } from '../../app/common/wording.ts';
import type { WindowEvent } from '../../app/stream/types.ts';
import type { EncodedStream } from '../jobs/encode-stream.ts';
import { measure } from '../measure/measure.ts';
import { showStatus } from '../report/status.ts';
import { riparianCommand, targetFlags } from '../riparian.ts';
import { runJob } from '../run-job.ts';
import { chosenPeers, type Run, type Suite } from '../suite.ts';

/** A file of this many bytes or more is learned in large batches. */
const LARGE_FILE_BYTES = 10e6;

/** Of the settings that were tried, the first is scikit-learn's default. */
interface PeerScores {
  asItComes: number;
  best: number;
  bestSetting: string;
}

async function learnSideBySide(
  run: Run,
  folder: string,
  batchRows: number,
): Promise<Partial<WindowEvent> | null> {
  showStatus('Riparian: learn');
  const flags = ['--replay', run.data.path, '--window', `${batchRows}rows`, '--out', join(folder, 'model')];
  const command = ['learn', ...flags, ...targetFlags(run), '--learner', STREAM_LEARNERS.join(',')];
  const { findings, failure } = await measure<WindowEvent>(
    riparianCommand(run, 'learning', command),
    run.options,
  );
  if (failure) run.report.fault(`Learning failed: ${failure.cause}`);
  return failure ? null : findings;
}

export const learningSuite: Suite = {
  peers: ['scikit-learn'],
  needsTarget: true,
  async run(run) {
    const batchRows = run.data.bytes < LARGE_FILE_BYTES ? 1000 : 50_000;
    const addRow = run.report.table(`Learning in batches of ${counted(batchRows, 'row')}`, {
      learner: ['Learner', 'text'],
      ours: ['Riparian', 'score'],
      asItComes: ['scikit-learn, default', 'score'],
      best: ['scikit-learn, best tried', 'score'],
      bestSetting: ['Best setting', 'text'],
    });
    const folder = join(run.scratch, 'learning');
    mkdirSync(folder, { recursive: true });
    const last = await learnSideBySide(run, folder, batchRows);
    if (!last?.learning) return;
    const encoded = await runJob<EncodedStream>(run, 'encode-stream.ts', { folder, data: run.data.path });
    if (encoded.failure) return addRow({}, encoded.failure);

    for (const { learner, totalAccuracy } of last.learning.learners) {
      const ours = totalAccuracy ?? encoded.findings.inertia;
      const request = { folder, batchRows, learner };
      const peer =
        chosenPeers(run.options, ['scikit-learn']).length > 0
          ? await runJob<PeerScores>(run, 'partial_fit.py', request)
          : null;
      addRow({ learner, ours, ...peer?.findings }, peer?.failure);
    }
    run.report.note(
      'Classifiers: accuracy over every batch but the first, each scored before it is learned from. k-means: the ' +
        "mean squared distance from all rows to the last centres, so less is better. scikit-learn's partial_fit " +
        "gets the same batches, encoded by Riparian's last recipe, and is told all classes and levels at the start.",
    );
  },
};
