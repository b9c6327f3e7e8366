/** A synthetic table with awkward names, labels and cells. */
import { makeRows } from '../support/engine.ts';

export const TARGET = 'what "it" is';
const LABELS = ['a,b', '7', '007', 'Zoë 😀', '__proto__'];
const WORDS = ['red', 'Red', 'Zoë', 'a b', 'Москва', 'TRUE', 'no', '1E2', '12345678901234567890', "it's"];
const ZONES = ['US/Eastern', '-05:00', 'UTC', '+05:30'];

/** Columns named as the graph's outputs and its inner values are. */
export function trainingRows(count, seed, classes = LABELS.length) {
  return makeRows(count, seed, (random) => {
    const kind = random.below(classes);
    const near = (spread, step) => kind * step + random.below(spread);
    const orMissing = (text) => (random.below(12) === 0 ? ['', 'NA'][random.below(2)] : text);
    const two = (number) => String(number).padStart(2, '0');
    return {
      label: orMissing(WORDS[near(6, 1)]),
      probabilities: orMissing((near(4000, 700) / 100).toFixed(2)),
      _1: orMissing(String(near(8, 2))),
      'größe (m²)': orMissing(`${near(90, 20)},${random.below(100)}`),
      street: orMissing(`street ${near(150, 40)}`),
      when: orMissing(
        `${1 + near(20, 2)}/${1 + random.below(12)}/${2015 + near(3, 1)} ${near(16, 2)}:${two(random.below(60))}`,
      ),
      clock: orMissing(`${two(1 + near(8, 1))}${two(random.below(60))}${'AP'[random.below(2)]}`),
      zone: orMissing(ZONES[random.below(ZONES.length)]),
      [TARGET]: LABELS[random.below(10) === 0 ? random.below(classes) : kind],
    };
  });
}

const OTHER_CELLS = {
  label: [
    ' red\t',
    'RED',
    'wahr',
    'No',
    '100',
    '="a b"',
    '0012345678901234567890.0',
    'unseen',
    '\u00a0',
    '?',
  ],
  probabilities: ['$12.50', '(3)', '12%', '1e1', ' 7 ', '1,234.5', '12 kg', '1e999', '-', '.5', '5.', '-0'],
  _1: ['7.0', '007', '="3"', '+4', '3,0', '99', '2.5', 'x', 'null'],
  'größe (m²)': ['1.234,5', '12.5', '1.234', '12,5 €', '1,5E+01', 'n/a'],
  street: ['street 9999', 'Street 1', ' street 41'],
  when: ['2016-02-29T23:59:59Z', '5 März 2017', '31/02/2016', '42740.5', '20170105', '29.02.2016', 'soon'],
  clock: ['13:44', '1 p.m.', '13h44', '0099A', '25:00', '12:00:30 AM', 'noon'],
  zone: ['GMT+1', '-0330', '12', 'z'],
};

/** New rows, in which a third of the cells are unseen, malformed, or spelled otherwise. */
export function scoredRows(count, seed) {
  const others = makeRows(count, seed, (random) =>
    Object.entries(OTHER_CELLS).flatMap(([name, cells]) =>
      random.below(3) === 0 ? [[name, cells[random.below(cells.length)]]] : [],
    ),
  );
  return trainingRows(count, seed + 1).map((row, index) => ({
    ...row,
    ...Object.fromEntries(others[index]),
  }));
}
