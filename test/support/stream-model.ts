import { makeRows } from './engine.ts';

/** Synthetic rows with every kind of feature, some missing values, and a tenth of the labels wrong. */
export function streamRows(count, seed) {
  return makeRows(count, seed, (random, index) => {
    const [street, code, weight] = [random.below(60), random.below(12), random.below(400) / 4];
    const isOpen = random.below(2) === 1;
    const zone = ((street % 3) + ((code * 5) % 3) + Number(weight > 50 && isOpen)) % 4;
    return {
      id: `row-${seed}-${index}`,
      'Street Name': index % 17 ? `${street} St, É` : '',
      code: String(code).padStart(4, '0'),
      weight: index % 11 ? weight.toFixed(2) : '',
      open: isOpen ? 'True' : 'False',
      issued: `0${1 + random.below(9)}/${13 + random.below(15)}/2017`,
      zone: String(random.below(10) ? zone : random.below(4)),
    };
  });
}

/** As Spark's `toJSON` writes a row: numbers and booleans as such, and no field for a missing value. */
export function asSparkJson(row) {
  const typed = (text) =>
    ({ True: true, False: false })[text] ?? (Number.isNaN(Number(text)) ? text : Number(text));
  const present = Object.entries(row).filter(([, text]) => text !== '');
  return JSON.stringify(Object.fromEntries(present.map(([name, text]) => [name, typed(text)])));
}

export function asWrappedLine(row) {
  const fields = Object.values(row).map((text) => (text.includes(',') ? `"${text}"` : text || 'NULL'));
  return JSON.stringify(`,${fields},`);
}

export function asSocketBatch(rows) {
  const features = (row) =>
    Object.values(row).map((text, at) => `"feature${at}":${text ? JSON.stringify(text) : 'NaN'}`);
  return `{${rows.map((row, index) => `"${index}":{${features(row)}}`)}}\n`;
}

export function comparable(predictions) {
  return predictions.map(({ predicted, prediction, confidence }) => [
    predicted ?? prediction,
    Number(confidence).toFixed(9),
  ]);
}
