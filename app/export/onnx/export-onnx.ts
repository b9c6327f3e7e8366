/** A model as one ONNX graph, from the text of its columns to the label. See docs/onnx.md. */
import { UserError } from '../../common/errors.ts';
import type { ScoringModel } from '../../model/model.ts';
import { featureShapes } from '../../recipe/recipe.ts';
import { featureCodes } from './cells/feature-codes.ts';
import { layOut } from './graph/lay-out.ts';
import { largestColumn, slice } from './graph/lists.ts';
import { constant, Tensor } from './graph/tensor.ts';
import { bayesGraph } from './learners/bayes.ts';
import { boostingGraph } from './learners/boosting.ts';
import { forestGraph } from './learners/forest.ts';
import { kMeansGraph } from './learners/k-means.ts';
import { linearGraph } from './learners/linear.ts';
import type { LearnerGraph } from './learners/scoring.ts';
import { describeFeed, SPELLING_NOTE, stepNotes } from './notes.ts';

export interface OnnxExport {
  bytes: Uint8Array;
  /** Each is a list of strings, one for each row. */
  inputs: { name: string; feed: string }[];
  /** What the graph cannot express, and what to feed instead. */
  notes: string[];
}

const GRAPHS: ReadonlyMap<string, LearnerGraph> = new Map([
  ['forest', forestGraph],
  ['tree', forestGraph],
  ['cart', forestGraph],
  ['boosting', boostingGraph],
  ['naive-bayes', bayesGraph],
  ['k-means', kMeansGraph],
  ['logistic', linearGraph],
  ['sgd', linearGraph],
  ['passive-aggressive', linearGraph],
]);

export async function exportOnnx({ recipe, labels, classifier }: ScoringModel): Promise<OnnxExport> {
  const learnerGraph = GRAPHS.get(classifier.learner);
  if (!learnerGraph) throw new UserError(`A ${classifier.learner} model cannot be exported as ONNX.`);
  const feeds = new Map(recipe.inputs.map((input) => [input.name, describeFeed(recipe, input)]));
  const fed = new Map([...feeds.keys()].map((name) => [name, new Tensor('string')]));
  const codes = featureCodes(recipe, fed);
  const probabilities = slice(learnerGraph(codes, classifier, featureShapes(recipe), labels.length), 1);
  const label = constant('string', labels).along(0, largestColumn(probabilities));

  // Inputs and outputs share their names, and a column keeps its own.
  const freeName = (name: string): string => (fed.has(name) ? freeName(`${name}_`) : name);
  const graph = layOut(
    [...fed].map(([name, tensor]) => ({ name, tensor, shape: ['rows'], description: feeds.get(name) })),
    [
      { name: freeName('label'), tensor: label, shape: ['rows'] },
      { name: freeName('probabilities'), tensor: probabilities, shape: ['rows', labels.length] },
    ],
  );
  const inputs = [...feeds].map(([name, feed]) => ({ name, feed }));
  const notes = [...stepNotes(recipe), SPELLING_NOTE];
  const { writeModel } = await import('./graph/protobuf.ts');
  const bytes = writeModel(graph, notes.join('\n'), {
    learner: classifier.learner,
    target: recipe.target?.name ?? '',
    labels: JSON.stringify(labels),
    inputs: JSON.stringify(inputs),
    notes: JSON.stringify(notes),
  });
  return { bytes, inputs, notes };
}
