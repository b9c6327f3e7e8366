/** Linear models as classifiers, with what a learner of streams needs to go on. */
import { z } from 'zod';
import { sum } from '../../common/arrays.ts';
import type { FeatureShape } from '../../recipe/recipe.ts';
import type { Classifier } from '../learner.ts';
import { settingSchemas } from '../settings.ts';
import { CALIBRATION_PARTS, type Draft, rawWeightsToKeep, STATE_FLOATS } from './draft.ts';
import { asFloats, asWords, type LinearModel, type LinearSettings, readLinearModel } from './linear-model.ts';
import { SKETCH_FLOATS } from './row-learner.ts';
import { PACE } from './tuning.ts';

const MODEL_ARRAYS = 3;
/** The counts of each feature's codes come last. */
const FIRST_COUNTS = 8;

const amount = z.number().nonnegative();

const historySchema = z.object({
  settings: z.object(settingSchemas),
  classCounts: z.array(amount),
  pace: z.object({
    factor: z.number().min(1).max(PACE.most),
    errors: z.array(z.number()),
    usualSquare: amount,
  }),
});

const settingsSchema = z.object({
  terms: z.array(z.object({ feature: z.int().nonnegative(), codes: z.int().positive() })),
  classes: z.int().positive(),
  scale: z.float32().positive(),
  history: historySchema.optional(),
});

type History = z.infer<typeof historySchema>;

export interface Resumable {
  draft: Draft;
  counts: Int32Array[];
  history: History;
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
  const copies = [draft.states, ...CALIBRATION_PARTS.map((part) => draft[part])].map((array) =>
    array.slice(),
  );
  return {
    learner,
    settings: { ...settings, history: structuredClone(history) },
    arrays: [...arrays, ...[rawWeightsToKeep(draft), ...copies].map(asWords), ...counts],
  };
}

export function readResumable(classifier: Classifier): Resumable {
  const { weights, ...model } = readLinearModel(classifier);
  const { arrays, settings } = classifier as Classifier<{ history: History }>;
  const [kept, states, calibration, offsets, offsetEvidence] = arrays
    .slice(MODEL_ARRAYS, FIRST_COUNTS)
    .map(asFloats);
  const rawWeights = weights.slice();
  rawWeights.set(kept);
  return {
    draft: { ...model, rawWeights, width: model.classes, states, calibration, offsets, offsetEvidence },
    counts: arrays.slice(FIRST_COUNTS),
    history: settings.history,
  };
}

export function isSoundModel(classifier: Classifier, features: FeatureShape[], classes: number): boolean {
  const { data: settings } = settingsSchema.safeParse(classifier.settings);
  if (settings?.classes !== classes || classifier.arrays.length < MODEL_ARRAYS) return false;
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
  const { arrays } = classifier;
  if (arrays.length !== FIRST_COUNTS + features.length || arrays[MODEL_ARRAYS].length > arrays[2].length)
    return false;
  const { draft, counts } = readResumable(classifier);
  return (
    history.classCounts.length === classes &&
    history.pace.errors.length <= SKETCH_FLOATS * classes &&
    arrays.slice(MODEL_ARRAYS, FIRST_COUNTS).map(asFloats).every(areFinite) &&
    draft.calibration.length === 2 &&
    draft.calibration[0] === (classifier.settings as LinearSettings).scale &&
    draft.offsets.length === classes &&
    draft.offsetEvidence.length === classes &&
    draft.states.length === STATE_FLOATS * draft.slotCount &&
    draft.states.every((value) => value >= 0) &&
    counts.every(
      (byCode, feature) => byCode.length <= features[feature].codes && byCode.every((count) => count >= 0),
    )
  );
}

function areFinite(values: Float32Array): boolean {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) return false;
  return true;
}
