/** Greedy k-means++: rows are drawn by their squared distance from the centres so far, and the best becomes one. */
import { positionOfLargest, range, sum } from '../../common/arrays.ts';
import type { Random } from '../../common/random.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import type { FeatureShape } from '../../recipe/recipe.ts';
import { type Clusters, precisionOf } from './clusters.ts';
import { axisOf, type Distances } from './distances.ts';
import { CentreMover } from './mini-batch.ts';
import { MOST_START_CENTRES, START_PASSES, STARTS } from './tuning.ts';

/** Nearer than this, a row differs from a centre only by rounding. */
const SAME_PLACE = 1e-9;

function distancesFromRow(
  { moments }: Clusters,
  { values, stride }: Distances,
  codes: Uint16Array,
  from: number,
): Float64Array {
  const squared = new Float64Array(codes.length / stride);
  values.forEach((byCode, feature) => {
    const own = codes[from * stride + feature];
    const precision = precisionOf(moments[feature]);
    for (let row = 0; row < squared.length; row++) {
      const code = codes[row * stride + feature];
      if (byCode) squared[row] += precision * (byCode[code] - byCode[own]) ** 2;
      else if (axisOf(code) !== axisOf(own)) squared[row] += 2;
    }
  });
  return squared;
}

function drawRow(chances: Float64Array, random: Random): number {
  const total = sum(chances);
  if (total === Infinity) return random.below(chances.length);
  let left = random.fraction() * total;
  const row = chances.findIndex((chance) => (left -= chance) < 0);
  return row < 0 ? positionOfLargest(chances) : row;
}

/** Gives a centre to each cluster that has none, for as long as some row lies on no centre. */
export function placeCentres(
  clusters: Clusters,
  mover: CentreMover,
  codes: Uint16Array,
  random: Random,
  checkpoint?: Checkpoint,
): void {
  const { distances } = mover;
  const k = clusters.weights.length;
  let least = new Float64Array(codes.length / distances.stride).map(
    (_, row) => distances.squared[distances.nearest(codes, row)],
  );
  const placed = { codes: [] as number[], homes: [] as number[] };
  for (const cluster of range(k).filter((cluster) => clusters.weights[cluster] === 0)) {
    checkpoint?.();
    if (least.every((squared) => squared < SAME_PLACE)) break;
    const candidates = range(2 + Math.floor(Math.log(k))).map(() => {
      const row = drawRow(least, random);
      const squared = distancesFromRow(clusters, distances, codes, row);
      return { row, least: squared.map((own, other) => Math.min(own, least[other])) };
    });
    const best = candidates[positionOfLargest(candidates.map((candidate) => -sum(candidate.least)))];
    ({ least } = best);
    placed.codes.push(...codes.subarray(best.row * distances.stride, (best.row + 1) * distances.stride));
    placed.homes.push(cluster);
  }
  mover.add(Uint16Array.from(placed.codes), Int32Array.from(placed.homes));
}

/** The best of several starts on these rows. `blank` has no centres, and is not changed. */
export function chooseStart(
  blank: Clusters,
  features: FeatureShape[],
  codes: Uint16Array,
  random: Random,
  checkpoint?: Checkpoint,
): Clusters {
  let best: Clusters | null = null;
  const starts = Math.min(STARTS, Math.ceil(MOST_START_CENTRES / blank.weights.length));
  for (let start = 0; start < starts; start++) {
    const clusters = structuredClone(blank);
    const mover = new CentreMover(clusters, features);
    placeCentres(clusters, mover, codes, random, checkpoint);
    for (let pass = 0; pass < START_PASSES; pass++) mover.relearn(codes, checkpoint);
    if (best === null || clusters.spread < best.spread) best = clusters;
  }
  return best!;
}
