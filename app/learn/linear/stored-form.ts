/** Linear models as classifiers, with what a learner of streams needs to go on. */
import { z } from 'zod';
import { sharedCopy, sum } from '../../common/arrays.ts';
import type { FeatureShape } from '../../recipe/recipe.ts';
import type { Classifier } from '../learner.ts';
import { settingSchemas } from '../settings.ts';
import { asFloats, asWords, type LinearModel, readLinearModel } from './linear-model.ts';
import { type Draft, hasDeadZones, STATE_FLOATS } from './row-learner.ts';

const amount = z.number().nonnegative();

const historySchema = z.object({
  settings: z.object(settingSchemas),
  classCounts: z.array(amount),
  evidence: amount,
  pace: z.object({ factor: amount, errors: z.array(z.number()), usualSquare: amount }),
});

const settingsSchema = z.object({
  terms: z.array(z.object({ feature: z.int().nonnegative(), codes: z.int().positive() })),
  classes: z.int().positive(),
  scale: z.float32().positive(),
  history: historySchema.optional(),
});

export type History = z.infer<typeof historySchema>;

export interface Resumable {
  draft: Draft;
  counts: Int32Array[];
  history: Omit<History, 'evidence'>;
}

export function toClassifier(learner: string, model: LinearModel): Classifier<object> {
  const { terms, classes, scale, slots, values, weights } = model;
  return { learner, settings: { terms, classes, scale }, arrays: [slots, asWords(values), asWords(weights)] };
}

export function toResumable(
  learner: string,
  model: LinearModel,
  { draft, counts, history }: Resumable,
): Classifier {
  const { settings, arrays } = toClassifier(learner, model);
  // Without dead zones, the raw weights are the model's own.
  const rawWeights = draft.rawWeights.subarray(0, hasDeadZones(draft) ? undefined : 0);
  return {
    learner,
    settings: { ...settings, history: { ...history, evidence: draft.calibration[1] } },
    arrays: [...arrays, ...[asWords(draft.states), asWords(rawWeights), ...counts].map(sharedCopy)],
  };
}

export function readResumable(classifier: Classifier): Resumable {
  const model = readLinearModel(classifier);
  const { evidence, ...history } = (classifier.settings as { history: History }).history;
  const [states, raw, ...counts] = classifier.arrays.slice(3);
  const rawWeights = raw.length > 0 ? asFloats(raw) : model.weights;
  const width = rawWeights.length / model.slotCount;
  const calibration = Float32Array.of(model.scale, evidence);
  return { draft: { ...model, rawWeights, width, states: asFloats(states), calibration }, counts, history };
}

export function isSoundModel(classifier: Classifier, features: FeatureShape[], classes: number): boolean {
  const { data: settings } = settingsSchema.safeParse(classifier.settings);
  if (settings?.classes !== classes || classifier.arrays.length < 3) return false;
  const { terms, slots, values, weights, slotCount } = readLinearModel(classifier);
  return (
    terms.every(({ feature, codes }) => codes <= features[feature]?.codes) &&
    Number.isInteger(slotCount) &&
    slotCount > 0 &&
    slots.length === sum(terms.map(({ codes }) => codes)) &&
    values.length === slots.length &&
    slots.every((slot) => slot >= 0 && slot < slotCount) &&
    areFinite(values) &&
    areFinite(weights)
  );
}

export function isSoundResumable(classifier: Classifier, features: FeatureShape[], classes: number): boolean {
  const { history } = (classifier.settings ?? {}) as { history?: History };
  if (!isSoundModel(classifier, features, classes) || !history) return false;
  if (classifier.arrays.length !== 5 + features.length) return false;
  const { draft, counts } = readResumable(classifier);
  return (
    history.classCounts.length === classes &&
    history.pace.errors.length <= classes &&
    Number.isInteger(draft.width) &&
    draft.width >= classes &&
    areFinite(draft.rawWeights) &&
    draft.states.length === STATE_FLOATS * draft.slotCount &&
    draft.states.every((value) => value >= 0 && value < Infinity) &&
    counts.every(
      (byCode, feature) => byCode.length <= features[feature].codes && byCode.every((count) => count >= 0),
    )
  );
}

function areFinite(values: Float32Array): boolean {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) return false;
  return true;
}
