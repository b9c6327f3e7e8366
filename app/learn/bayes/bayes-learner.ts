/** Naive Bayes: count rows by bin and class for each term, then weigh the terms. */
import { range } from '../../common/arrays.ts';
import { startPhase } from '../../common/progress.ts';
import { collectJob } from '../../common/worker-pool.ts';
import type { FeatureShape } from '../../recipe/recipe.ts';
import { weighClasses } from '../class-weights.ts';
import type { Classifier, Fit, Increment, Learner, LearnerOptions, TrainingSet } from '../learner.ts';
import { type BayesModel, type CountTable, fromClassifier, toClassifier } from './bayes-model.ts';
import { BayesScorer } from './bayes-scorer.ts';
import { countRows, countTermsJob, NO_COUNTS } from './count-rows.ts';
import { importanceOf } from './importance.ts';
import { isSound } from './is-sound.ts';
import { chooseTerms, evenWeights } from './terms.ts';
import { BLOCK_ROWS, DEFAULT_SMOOTHING, TERMS_PER_PASS } from './thresholds.ts';
import { weighTerms, weighTermsJob } from './weigh-terms.ts';

/** Levels are not known when memory is estimated. Few features have many, so this is ample on average. */
const ESTIMATED_BINS = 1000;
/** An entry has a class and a count, and its evidence in each thread that scores. */
const ENTRY_BYTES = { stored: 8, perThread: 4 };
/** A block's row has a bin for each term of a pass, a sorted class, and room for an entry and its copy. */
const BLOCK_ROW_BYTES = 2 * TERMS_PER_PASS + 2 + 2 * ENTRY_BYTES.stored;

function emptyModel(features: FeatureShape[], options: LearnerOptions): BayesModel {
  const terms = chooseTerms(features);
  return {
    terms,
    tables: terms.map(() => NO_COUNTS),
    weights: evenWeights(terms, features),
    squares: terms.map(() => 0),
    smoothing: options.smoothing ?? DEFAULT_SMOOTHING,
    classCounts: [],
    classWeights: [],
  };
}

/** `tables` already include the rows. */
function withRows(
  model: BayesModel,
  data: TrainingSet,
  tables: CountTable[],
  options: LearnerOptions,
): BayesModel {
  const { rows, classes } = data.matrix;
  const classCounts = data.classCounts.map((_, label) => model.classCounts[label] ?? 0);
  for (let row = 0; row < rows; row++) classCounts[classes[row]]++;
  return { ...model, tables, classCounts, classWeights: weighClasses(classCounts, options) };
}

function toFit(model: BayesModel): Fit {
  const features = (model.terms.at(-1)?.feature ?? -1) + 1;
  return {
    classifier: toClassifier(model),
    importance: importanceOf(model, features),
    settings: { smoothing: model.smoothing },
  };
}

function increment(options: LearnerOptions, from: Classifier | null): Increment {
  let model = from ? fromClassifier(from) : emptyModel([], options);
  model.smoothing = options.smoothing ?? model.smoothing;
  return {
    update(batch) {
      const isFirst = model.classCounts.length === 0;
      if (batch.matrix.rows === 0) return;
      if (isFirst) model = emptyModel(batch.features, options);
      const counted = withRows(model, batch, countRows(batch, model.terms, model.tables), options);
      // The counts from before a batch show how far each term can be trusted on rows that come later.
      const weighing = { model: isFirst ? counted : model, areCounted: isFirst };
      model = { ...counted, ...weighTerms({ ...weighing, matrix: batch.matrix, seed: options.seed }) };
    },
    current: () => toFit(model),
  };
}

export const bayesLearner: Learner = {
  searchSpace: { smoothing: [0.01, 0.03, 0.1, 0.3, 1, 3] },

  async fit(context, data, options) {
    const empty = emptyModel(data.features, options);
    const { terms } = empty;
    const passCount = context.threads * Math.ceil(terms.length / TERMS_PER_PASS / context.threads);
    const edge = (pass: number): number => Math.ceil((pass * terms.length) / passCount);
    const passes = range(passCount).map((pass) => terms.slice(edge(pass), edge(pass + 1)));
    const advance = startPhase(context, 'Counting rows by class', 'steps', passCount);
    const tables = await collectJob(context, countTermsJob, data, passes, () => advance(1));

    const model = withRows(empty, data, tables.flat(), options);
    const finish = startPhase(context, 'Weighing columns', 'steps', 1);
    const weighing = { model, matrix: data.matrix, areCounted: true, seed: options.seed };
    const [weights] = await collectJob(context, weighTermsJob, weighing, [null], () => finish(1));
    return toFit({ ...model, ...weights });
  },

  estimateMemory({ rows, features, classes, threads }) {
    const entries = features * Math.min(rows, ESTIMATED_BINS * classes);
    const counting = threads * Math.min(rows, BLOCK_ROWS) * BLOCK_ROW_BYTES;
    return counting + entries * (ENTRY_BYTES.stored + threads * ENTRY_BYTES.perThread);
  },

  isSound,
  createScorer: (classifier, features, classes) =>
    new BayesScorer(fromClassifier(classifier), features.length, classes),
  increment,
};
