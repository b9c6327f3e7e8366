/** Lloyd's k-means from a k-means++ start. Points and centres lie one after another, `width` numbers each. */
import { Random } from './random.ts';

const MOST_ROUNDS = 30;

function squaredDistance(
  points: ArrayLike<number>,
  point: number,
  centres: ArrayLike<number>,
  centre: number,
  width: number,
): number {
  let total = 0;
  for (let axis = 0; axis < width; axis++)
    total += (points[point * width + axis] - centres[centre * width + axis]) ** 2;
  return total;
}

export function nearestCentre(
  points: ArrayLike<number>,
  point: number,
  centres: ArrayLike<number>,
  width: number,
): number {
  let nearest = 0;
  let least = Infinity;
  for (let centre = 0; centre * width < centres.length; centre++) {
    const distance = squaredDistance(points, point, centres, centre, width);
    if (distance < least) [nearest, least] = [centre, distance];
  }
  return nearest;
}

/** Each next centre is a point, drawn by its squared distance from the centres so far. */
function spreadCentres(points: Float64Array, width: number, k: number, random: Random): number[] {
  const distances = new Float64Array(points.length / width).fill(Infinity);
  const centres: number[] = [];
  let chosen = random.below(distances.length);
  for (let centre = 0; centre < k; centre++) {
    centres.push(...points.subarray(chosen * width, (chosen + 1) * width));
    let total = 0;
    for (let point = 0; point < distances.length; point++) {
      distances[point] = Math.min(distances[point], squaredDistance(points, point, centres, centre, width));
      total += distances[point];
    }
    if (total === 0) break;
    let left = random.fraction() * total;
    for (chosen = 0; chosen < distances.length - 1 && (left -= distances[chosen]) >= 0;) chosen++;
  }
  return centres;
}

/** Fewer than `k` centres if there are fewer different points. */
export function findCentres(
  points: Float64Array,
  width: number,
  k: number,
  seed: number,
  checkpoint?: () => void,
): number[] {
  if (points.length === 0) return [];
  const centres = spreadCentres(points, width, k, new Random(seed));
  const homes = new Int32Array(points.length / width).fill(-1);
  for (let round = 0, moved = true; moved && round < MOST_ROUNDS; round++) {
    checkpoint?.();
    const sums = new Float64Array(centres.length);
    const members = new Int32Array(centres.length / width);
    moved = false;
    for (let point = 0; point < homes.length; point++) {
      const home = nearestCentre(points, point, centres, width);
      moved ||= home !== homes[point];
      homes[point] = home;
      members[home]++;
      for (let axis = 0; axis < width; axis++) sums[home * width + axis] += points[point * width + axis];
    }
    sums.forEach((total, index) => {
      const count = members[Math.floor(index / width)];
      if (count > 0) centres[index] = total / count;
    });
  }
  return centres;
}
