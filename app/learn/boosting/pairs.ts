/**
 * Finds pairs of categories that say more together than apart, such as a month and a day. Trees that see
 * only each one's rate could never tell. On a sample, what each feature says alone is taken off the target;
 * a pair counts if the rows that share both its levels still err in the same direction.
 */
import { range } from '../../common/arrays.ts';
import { Random } from '../../common/random.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { spreadSample } from '../../profile/row-sample.ts';
import { codesOf } from '../../recipe/feature-matrix.ts';
import type { TrainingSet } from '../learner.ts';
import { keyCount, keyOf, type Source } from './source.ts';
import { PAIRS } from './tuning.ts';

const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;
/** The variance of an effect before any row, as a share of the noise. */
const FIRST_DOUBT = 0.1;
const NUMBER_STRETCHES = 32;

/** Every pair of levels has a key of its own if there is room. Otherwise they are scattered over the keys. */
function pairSource(feature: number, partner: number, { features, matrix }: TrainingSet): Source {
  const keys = Math.min(PAIRS.mostKeys, 2 ** Math.ceil(Math.log2(PAIRS.keysPerRow * matrix.rows)));
  const { codes } = features[feature];
  const step = codes * features[partner].codes <= keys ? codes : (keys * GOLDEN_SHARE) | 1;
  return { feature, partner, step, mask: keys - 1 };
}

/** For each class, 0 or 1, so that the two sides have about as many rows. */
function halveClasses(classCounts: number[]): number[] {
  const rows = [0, 0];
  const sides: number[] = [];
  for (const label of range(classCounts.length).sort((one, other) => classCounts[other] - classCounts[one])) {
    sides[label] = Number(rows[1] < rows[0]);
    rows[sides[label]] += classCounts[label];
  }
  return sides;
}

/**
 * Turns targets into the errors of a model that adds an effect for each feature's code. It learns row by row,
 * as a Kalman filter does, so each error is made before its row is known. Returns what each feature explains.
 */
function removeEffects(
  { features, matrix }: TrainingSet,
  codes: Uint16Array,
  errors: Float64Array,
): Float64Array {
  const scales = features.map((shape) =>
    shape.type === 'number' ? Math.min(1, NUMBER_STRETCHES / shape.codes) : 1,
  );
  let cellCount = 0;
  const starts = features.map((shape) => (cellCount += shape.codes) - shape.codes);
  const effects = new Float32Array(cellCount);
  const doubts = new Float32Array(cellCount).fill(FIRST_DOUBT);
  const cells = new Int32Array(features.length);
  const explained = new Float64Array(features.length);
  errors.forEach((target, row) => {
    let doubt = 1;
    for (let feature = 0; feature < cells.length; feature++) {
      const cell = starts[feature] + Math.ceil(codes[row * matrix.stride + feature] * scales[feature]);
      cells[feature] = cell;
      errors[row] -= effects[cell];
      explained[feature] += target * effects[cell];
      doubt += doubts[cell];
    }
    for (const cell of cells) {
      const share = doubts[cell] / doubt;
      effects[cell] += share * errors[row];
      doubts[cell] *= 1 - share;
    }
  });
  return explained;
}

export function choosePairs(data: TrainingSet, checkpoint: Checkpoint): Source[] {
  const { matrix, features, classCounts } = data;
  if (classCounts.length > PAIRS.mostClasses) return [];
  const rows = spreadSample(
    matrix.rows,
    Math.min(PAIRS.sampleRows, Math.ceil(PAIRS.sampleCells / matrix.stride)),
    0,
  );
  new Random(0).shuffle(rows);
  const codes = codesOf(matrix, rows);
  const sides = halveClasses(classCounts);
  const errors = Float64Array.from(rows, (row) => sides[matrix.classes[row]]);
  const mean = errors.reduce((total, side) => total + side, 0) / rows.length;
  errors.forEach((side, row) => (errors[row] = side - mean));
  const explained = removeEffects(data, codes, errors);

  /** The sum of the products of errors that share a key, in standard deviations of what chance gives. */
  function agreement(source: Source): number {
    checkpoint();
    const earlier = new Float32Array(2 * keyCount(source, features));
    let products = 0;
    let variance = 0;
    for (let row = 0; row < errors.length; row++) {
      const cell = 2 * keyOf(source, codes, row * matrix.stride);
      products += errors[row] * earlier[cell];
      variance += errors[row] ** 2 * earlier[cell + 1];
      earlier[cell] += errors[row];
      earlier[cell + 1] += errors[row] ** 2;
    }
    return products / Math.sqrt(variance);
  }

  const categories = range(features.length)
    .filter((feature) => features[feature].type === 'category')
    .sort((one, other) => explained[other] - explained[one])
    .slice(0, PAIRS.mostCategories);
  return (
    categories
      .flatMap((feature, index) =>
        categories.slice(0, index).map((partner) => pairSource(feature, partner, data)),
      )
      .map((source) => ({ source, evidence: agreement(source) }))
      .filter(({ evidence }) => evidence >= PAIRS.leastEvidence)
      .sort((one, other) => other.evidence - one.evidence)
      // Two columns that name the same levels differently give the same pairs.
      .filter(({ evidence }, index, pairs) => evidence !== pairs[index - 1]?.evidence)
      .slice(0, PAIRS.most)
      .map(({ source }) => source)
  );
}
