import type { RunResults } from '../api/runs.ts';
import { exportRun } from '../stream/runs/export-run.ts';
import { RunHistory } from '../stream/runs/run-history.ts';
import { shrinkRuns } from '../stream/runs/shrink.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { resolveOutput } from './resolve-output.ts';

const history = (context: CallContext): RunHistory => new RunHistory(context.runs());

export const runHandlers: Handlers<keyof RunResults> = {
  listRuns: (_, context) => history(context).list(),
  describeRun: ({ run }, context) => history(context).describe(run),
  listWindows: ({ run, from, limit }, context) => history(context).windows(run, from, limit),
  listPredictions: ({ run, window }, context) => history(context).predictions(run, window),
  rowValues: ({ run, row }, context) => history(context).values(run, row),
  listRejectedMessages: ({ run }, context) => history(context).rejected(run),

  async exportRun({ run, part, out }, context) {
    const output = await resolveOutput(context, out, 'csv', []);
    const rows = await output.write((path) => exportRun(history(context), run, part, path, context.signal));
    return { path: output.location, rows };
  },

  async deleteRun({ run }, context) {
    history(context).delete(run);
    await shrinkRuns(context.runs());
    return null;
  },
};
