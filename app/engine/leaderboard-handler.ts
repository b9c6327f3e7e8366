import { toFailure } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import { collectJob } from '../common/worker-pool.ts';
import { oneAnswerWarning } from '../evaluate/one-answer.ts';
import { rankModels } from '../explain/leaderboard.ts';
import { timeScoringJob } from '../explain/scoring-speed.ts';
import type { Standing } from '../explain/types.ts';
import { forScoring } from '../model/chunk-scorer.ts';
import { readModelFile } from '../model/model-file.ts';
import type { ModelInfo } from '../store/types.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { nameTestRows } from './name-test-rows.ts';

async function measureStanding(context: CallContext, info: ModelInfo): Promise<Standing> {
  const model = await readModelFile(info.path);
  const { train, test } = model.report;
  const metrics = test ?? train;
  const counts = model.profile.featureCounts;
  const [rowsPerSecond] = await collectJob(context, timeScoringJob, forScoring(model), [counts]);
  return {
    ...(await nameTestRows(context, info, model)),
    test: test && {
      rows: test.rows,
      accuracy: test.accuracy,
      macroF1: test.macroF1,
      logLoss: test.logLoss,
      baselineAccuracy: test.baselineAccuracy,
    },
    trainAccuracy: train?.accuracy ?? null,
    givesOneAnswer: metrics !== null && oneAnswerWarning(metrics) !== null,
    rowsPerSecond,
  };
}

/** A model's file is read the first time only. */
async function standingOf(context: CallContext, info: ModelInfo): Promise<Standing> {
  const { models } = context.workspace();
  const kept = models.standingJson(info.path);
  if (kept) return JSON.parse(kept) as Standing;
  const standing = await measureStanding(context, info);
  models.keepStanding(info.path, JSON.stringify(standing));
  return standing;
}

export const leaderboardHandler: Handlers<'rankModels'> = {
  async rankModels({ dataset, target }, context) {
    const all = context.workspace().models.list();
    const models = all.filter((model) => model.dataset === dataset && model.target === target);
    const advance = startPhase(context, 'Measuring models', 'steps', models.length);
    const contenders = [];
    for (const model of models) {
      try {
        contenders.push({ ...(await standingOf(context, model)), model });
      } catch (error) {
        const { kind, message } = toFailure(error);
        if (kind !== 'user') throw error;
        context.onWarning(`"${model.name}" is left out. ${message}`);
      }
      advance(1);
    }
    return rankModels(contenders);
  },
};
