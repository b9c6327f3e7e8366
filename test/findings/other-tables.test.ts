import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write } = testEngine();
const two = (number) => String(number).padStart(2, '0');

/** The findings of 1,200 synthetic rows, by kind and column. */
async function find(makeRow) {
  const data = write(
    makeRows(1200, 1, (random, index) => ({
      crop: ['good', 'poor'][random.below(2)],
      ...makeRow(random, index),
    })),
  );
  const { groups } = await call('listFindings', { data, target: 'crop' });
  const findings = groups.flatMap((group) => group.findings);
  return {
    data,
    found: Object.fromEntries(findings.map((one) => [`${one.kind} ${one.columns}`.trim(), one])),
  };
}
const judgements = (found) =>
  Object.fromEntries(Object.entries(found).map(([name, { needsJudgement }]) => [name, needsJudgement]));

test('rows that repeat by chance are no fault', async () => {
  const { found } = await find((random) => ({ soil: random.below(40), rain: random.below(300) }));
  assert.deepEqual(found, {});
});

test('a measurement in another unit is a copy though no value repeats, and a near one is not', async () => {
  const { found } = await find((random) => {
    const kilos = 50 + 40 * random.fraction();
    return {
      kilos: kilos.toFixed(5),
      pounds: (kilos * 2.20462).toFixed(2),
      spare: (100 - kilos).toFixed(4),
      later: (kilos + random.fraction() / 100).toFixed(5),
      tens: Math.round(kilos / 10),
    };
  });
  assert.deepEqual(judgements(found), { 'copy pounds': true, 'copy spare': true });
});

test('survey codes and integer limits are placeholders, and an amount of 0 is never plainly one', async () => {
  const { found } = await find((random, index) => ({
    answer: index % 20 < 2 ? 98 + (index % 20) : 1 + random.below(5),
    reading: index % 50 === 7 ? 65535 : random.below(1024),
    claim: random.below(10) < 7 ? 0 : 4000 + random.below(1000),
    fee: random.below(5) === 0 ? 0 : 200 + random.below(50),
  }));
  assert.deepEqual(judgements(found), {
    'placeholder answer': false,
    'placeholder reading': false,
    'placeholder fee': true,
  });
  assert.equal(found['placeholder answer'].rows, 120);
});

test('a small class among large ones is an imbalance', async () => {
  const { found } = await find((random, index) => ({
    crop: index % 50 === 0 ? 'lost' : ['good', 'poor'][index % 2],
    rain: random.fraction(),
  }));
  assert.match(found['imbalance crop'].evidence, /25 times as many as "lost"/);
});

test('text that is mostly dates is read in its own order once it is retyped', async () => {
  const { data, found } = await find((random, index) => ({
    sown: index % 8 === 7 ? 'later' : `${two(5 + (index % 3) * 10)}/03/2021`,
    rain: random.fraction(),
  }));
  assert.equal(found['malformed sown'].rows, 150);
  const steps = [
    ...found['malformed sown'].remedies[0].steps,
    { step: 'time-parts', column: 'sown', parts: ['month'] },
  ];
  const { firstRows } = await call('previewRecipe', { data, recipe: { version: 1, steps } });
  assert.deepEqual(
    firstRows.slice(0, 8).map((row) => row.at(-1)),
    ['3', '3', '3', '3', '3', '3', '3', ''],
  );
});

test('places off the globe are plainly wrong, and those that are only far off need judgement', async () => {
  const { found } = await find((random, index) => {
    const town = [52.4 + random.fraction() / 5, 13.3 + random.fraction() / 5].map((degrees) =>
      degrees.toFixed(5),
    );
    const [homeLat, homeLon] = index % 30 === 0 ? town.reverse() : town;
    const shipLat = (index % 100 === 1 ? 100 + random.below(30) : 130 * random.fraction() - 60).toFixed(3);
    return { homeLat, homeLon, shipLat, shipLon: (340 * random.fraction() - 170).toFixed(3) };
  });
  assert.deepEqual(judgements(found), {
    'outlying-coordinates homeLat,homeLon': true,
    'outlying-coordinates shipLat': false,
  });
  assert.deepEqual(
    Object.values(found).map(({ rows }) => rows),
    [40, 12],
  );
});
