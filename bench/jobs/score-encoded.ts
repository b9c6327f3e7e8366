import { readModelFile } from '../../app/model/model-file.ts';
import { createScorer } from '../../app/model/model.ts';
import { featureShapes, rowStride } from '../../app/recipe/recipe.ts';
import { encodeFile } from './encode-file.ts';
import { readRequest, tell, timed } from './job.ts';

const request = readRequest<{ model: string; test: string; mostRows: number; passes: number }>();
const [{ recipe, scorer }, loadSeconds] = await timed(async () => {
  const model = await readModelFile(request.model);
  return { recipe: model.recipe, scorer: createScorer(model) };
});

const stride = rowStride(featureShapes(recipe).length);
const codes = new Uint16Array(request.mostRows * stride);
let rows = 0;
for await (const row of encodeFile(request.test, recipe)) {
  codes.set(row.codes, stride * rows++);
  if (rows === request.mostRows) break;
}

const predictions = new Int32Array(rows);
const confidences = new Float64Array(rows);
function keep(row: number, predicted: number, probabilities: Float64Array): void {
  predictions[row] = predicted;
  confidences[row] = probabilities[predicted];
}

let seconds = Infinity;
for (let pass = 0; pass < request.passes; pass++) {
  const [, passSeconds] = await timed(() => scorer.score(codes, rows, keep));
  seconds = Math.min(seconds, passSeconds);
}
tell({ rows, seconds, loadSeconds });
