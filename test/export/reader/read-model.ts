/** A reader of `.riparian` files that follows docs/model-file.md, and shares no code with the product. */
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { CLASSIFIERS } from './classifiers.ts';
import { codesOf } from './codes.ts';

/** Returns the function that gives a row's probabilities, by label. */
export function readModel(path) {
  const file = readFileSync(path);
  assert.deepEqual([file.toString('latin1', 0, 8), file.readUInt32LE(8)], ['RIPARIAN', 2]);
  assert.deepEqual(createHash('sha256').update(file.subarray(0, -32)).digest(), file.subarray(-32));
  let end = 16 + file.readUInt32LE(12);
  const { recipe, labels, classifier } = JSON.parse(file.toString('utf8', 16, end));
  const arrays = classifier.arrayLengths.map((words) => file.subarray(end, (end += 4 * words)));
  assert.equal(end, file.length - 32);
  const features = recipe.columns.flatMap((column) => column.features);

  return (row) => {
    const shares = CLASSIFIERS[classifier.learner](
      codesOf(recipe, row),
      classifier.settings,
      arrays,
      features,
    );
    return Object.fromEntries(labels.map((label, position) => [label, shares[position]]));
  };
}
