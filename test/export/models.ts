/** Synthetic models to export, with names and labels that would break out of careless code. */
import assert from 'node:assert/strict';
import { makeRows } from '../support/engine.ts';

export const ODD_NAME = `it's "</script><!--\\\u2028\${x}\` 😀`;
export const LABELS = ['__proto__', `</script><img src=x>'"\\`, 'line\u2028break é'];
const ZONES = ['America/New_York', 'Asia/Kolkata', 'Europe/Berlin'];

/** Rows to score have levels that training did not see, and values that cannot be read. */
export function makeTable(count, seed, areNew = false) {
  return makeRows(count, seed, (random) => {
    const [shop, code, size] = [random.below(areNew ? 130 : 120), random.below(9), random.below(400) / 8];
    const instant = new Date(Date.UTC(2020, 0, 1) + random.below(700 * 1440) * 60_000).toISOString();
    const maybe = (value) =>
      random.below(12) > 0 ? value : ['', 'NA', areNew ? 'junk' : ''][random.below(3)];
    const label =
      random.below(8) === 0 ? random.below(3) : (Number(shop % 7 < 2) + Number(size > 30) + (code % 2)) % 3;
    return {
      [ODD_NAME]: maybe(`shop ${shop}`),
      ['__proto__']: maybe(areNew && shop % 2 ? `${code}.0` : code),
      'Size (m2)': maybe(size),
      depth: maybe(random.below(200) / 4 + 10 * label),
      opened: maybe(instant.slice(0, 19).replace('T', ' ')),
      closes: maybe(`${10 + label + random.below(9)}:${10 + random.below(50)}`),
      zone: ZONES[random.below(3)],
      constructor: maybe(random.below(3) > label),
      kind: LABELS[label],
    };
  });
}

/** It has every type of operation. */
export const RECIPE = {
  version: 1,
  steps: [
    { step: 'time-zone', column: 'opened', zoneColumn: 'zone' },
    { step: 'time-parts', column: 'opened', parts: ['year', 'weekday', 'hour'] },
    { step: 'time-of-day', column: 'closes', bins: 7 },
    { step: 'blank-outside', columns: ['Size (m2)'], max: 48 },
    { step: 'cluster', columns: ['Size (m2)', 'depth'], k: 5 },
    { step: 'fill', columns: ['depth'], with: 'median' },
    { step: 'scale', columns: ['depth'], method: 'standard' },
    { step: 'quantile-bins', columns: ['Size (m2)'] },
    { step: 'cross', columns: ['__proto__', 'constructor'], as: 'pair' },
    { step: 'hash', columns: ['pair'], buckets: 16 },
    { step: 'merge-rare', columns: [ODD_NAME], minRows: 2 },
  ],
};

/** `expected` are the lines of `predict --probabilities`, which rounds. */
export function assertSamePredictions(predictions, expected) {
  assert.equal(predictions.length, expected.length);
  predictions.forEach(({ label, probabilities }, row) => {
    const { prediction, confidence, ...byLabel } = expected[row];
    if (label !== undefined) assert.equal(label, prediction);
    assert.ok(Math.abs(probabilities[prediction] - confidence) < 1e-4);
    assert.deepEqual(
      Object.keys(probabilities)
        .map((name) => `p(${name})`)
        .sort(),
      Object.keys(byLabel).sort(),
    );
    for (const [name, probability] of Object.entries(probabilities))
      assert.ok(Math.abs(probability - byLabel[`p(${name})`]) < 1e-4, `row ${row}, ${name}`);
  });
}

export const NEW_ROWS = makeTable(150, 2, true);

/** Trains a model and exports its module. `expected` is what the engine predicts for `NEW_ROWS`. */
export async function exportedModel({ call, write, path, predict }, learner, steps, settings = {}) {
  const name = `${learner}-${steps ? 'steps' : 'plain'}`;
  const [model, module] = [path(`${name}.riparian`), path(`${name}.mjs`)];
  await call('train', {
    data: write(makeTable(learner === 'cart' ? 200 : 700, 1)),
    target: 'kind',
    learner,
    recipe: steps ? RECIPE : undefined,
    trees: 6,
    epochs: 3,
    maxDepth: learner === 'cart' ? 4 : undefined,
    classWeights: steps ? 'balanced' : 'none',
    out: model,
    ...settings,
  });
  await call('exportModel', { model, out: module });
  return { model, module, expected: await predict(model, write(NEW_ROWS), { probabilities: true }) };
}
