/** Writes a file's labelled rows as the models of a stream see them, for partial_fit.py. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { precisionOf, readClusters } from '../../app/learn/k-means/clusters.ts';
import { Distances } from '../../app/learn/k-means/distances.ts';
import { MOST_AXES } from '../../app/learn/k-means/tuning.ts';
import { labelReader } from '../../app/model/label-reader.ts';
import { readModelFile } from '../../app/model/model-file.ts';
import { featureShapes } from '../../app/recipe/recipe.ts';
import { encodeFile } from './encode-file.ts';
import { readRequest, tell } from './job.ts';

export interface EncodedStream {
  /** The mean squared distance from a row to its centre. */
  inertia: number;
}

const { folder, data } = readRequest<{ folder: string; data: string }>();
const model = await readModelFile(join(folder, 'model-naive-bayes'));
const clusters = readClusters((await readModelFile(join(folder, 'model-k-means'))).classifier);
const shapes = featureShapes(model.recipe);
const distances = new Distances(clusters, shapes);
const readLabel = labelReader(model);

const rows = model.report.trainRows;
const table = new Uint16Array(rows * (shapes.length + 1));
let [place, inertia] = [0, 0];
for await (const { codes, label } of encodeFile(data, model.recipe)) {
  const truth = readLabel(label);
  if (typeof truth !== 'number') continue;
  table.set(codes.subarray(0, shapes.length), place);
  table[(place += shapes.length + 1) - 1] = truth;
  inertia += distances.squared[distances.nearest(codes, 0)];
}

const features = shapes.map(({ codes }, feature) => {
  const [values, moments] = [distances.values[feature], clusters.moments[feature]];
  const standardised =
    values && Array.from(values, (value) => (value - moments.mean) * Math.sqrt(precisionOf(moments)));
  return { codes, standardised };
});
writeFileSync(join(folder, 'rows.bin'), table);
writeFileSync(
  join(folder, 'features.json'),
  JSON.stringify({ features, k: clusters.weights.length, mostAxes: MOST_AXES }),
);
tell<EncodedStream>({ inertia: inertia / rows });
