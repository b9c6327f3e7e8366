import { join } from 'node:path';
import { readThrough } from '../data/disk.ts';
import type { ElectronFindings } from '../jobs/electron.ts';
import { runJob } from '../run-job.ts';
import type { Suite } from '../suite.ts';

export const electronSuite: Suite = {
  peers: [],
  needsTarget: true,
  async run(run) {
    const addRow = run.report.table("Through the desktop app's utility process", {
      version: ['Electron', 'text'],
      importSeconds: ['Import', 'seconds'],
      trainSeconds: ['Train', 'seconds'],
      peakBytes: ['Peak memory', 'bytes'],
      largestProcessBytes: ['Largest process', 'bytes'],
      trainRows: ['Training rows', 'count'],
      modelBytes: ['Model', 'bytes'],
      accuracy: ['Accuracy', 'score'],
    });
    await readThrough(run.data.path);
    const request = {
      folder: join(run.scratch, 'electron'),
      data: run.data.path,
      target: run.target,
      exclude: run.options.exclude,
    };
    const { findings, failure, ...memory } = await runJob<ElectronFindings>(run, 'electron.ts', request);
    addRow(
      { ...findings, peakBytes: memory.peakBytes, largestProcessBytes: memory.largestProcessBytes },
      failure,
    );
    run.report.note(
      'One launch imports the file and trains the default forest. Peak memory adds up every process, the ' +
        'window and the script that drives it included, so pages that they share count more than once.',
    );
  },
};
