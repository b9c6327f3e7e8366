import assert from 'node:assert/strict';
import { test } from 'node:test';
import { dataFile } from '../e2e/environment.ts';
import { testEngine } from '../support/engine.ts';

const { call } = testEngine();

/** The findings that are not minor. */
const EXPECTED: [string, string, string[]][] = [
  ['adult/train.csv', 'income', ['placeholder capital-gain', 'copy education']],
  ['airline-delays/train.csv', 'dep_delayed_15min', []],
  ['amazon-access/train.csv', 'ACTION', ['imbalance ACTION', 'copy ROLE_CODE']],
  ['us-accidents/train.csv', 'Severity', ['imbalance Severity']],
  ['other/bank-semicolons.csv', 'y', ['placeholder pdays', 'imbalance y']],
  ['other/electricity.csv', 'class', []],
  ['other/penguins.csv', 'species', []],
  [
    'sf-crime/test.csv.gz',
    'Category',
    ['leak Descript', 'outlying-coordinates X,Y', 'imbalance Category', 'rare-classes Category'],
  ],
];

async function find(file, target) {
  const { groups } = await call('listFindings', { data: dataFile(file), target });
  return groups.flatMap(({ findings }) => findings);
}

for (const [file, target, expected] of EXPECTED) {
  test(`${file} has its known faults, and no false alarm`, async () => {
    const findings = (await find(file, target)).filter(({ severity }) => severity !== 'minor');
    assert.deepEqual(
      findings.map(({ kind, columns }) => `${kind} ${columns}`),
      expected,
    );
  });
}

test('the parking tickets have their zero-padded copy and their placeholders', async () => {
  const findings = await find('nyc-parking/train.csv', 'Violation County');
  const about = (column) => findings.find(({ columns }) => columns[0] === column);
  assert.match(about('Violation Location').evidence, /"Violation Precinct" in other terms/);
  assert.deepEqual(about('Vehicle Year').examples, [{ value: '0', count: 3740 }]);
  assert.deepEqual(
    about('Vehicle Expiration Date').examples.map(({ value }) => value),
    ['0', '88880088', '88888888'],
  );
});
