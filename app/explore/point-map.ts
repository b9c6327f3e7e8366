/** A sample of the places in a data set, each with its class or its cluster. */
import { range } from '../common/arrays.ts';
import { findCentres, nearestCentre } from '../common/k-means.ts';
import { fileJob, type PlacedColumn, quantitiesOf } from './columns.ts';
import { MOST_DEGREES } from './coordinates.ts';
import { groupFinder, largestClasses } from './grouping.ts';
import { coverageOf, readNumbers, samplePieces } from './pieces.ts';
import { MAP_POINTS, STRAY_SHARE } from './thresholds.ts';
import type { Bounds, Group, PointMap } from './types.ts';

interface Place {
  row: number;
  x: number;
  y: number;
}

export interface MapRequest {
  latitude: PlacedColumn;
  longitude: PlacedColumn;
  /** What colours the points. `clusters` comes first. */
  clusters?: number;
  colourBy?: PlacedColumn;
}

/** The least and the most, of values that are no further from the bulk than it is wide. */
function extent(values: number[]): [number, number] {
  const sorted = Float64Array.from(values).sort();
  const strays = Math.floor(STRAY_SHARE * sorted.length);
  const [low, high] = [sorted[strays], sorted[sorted.length - 1 - strays]];
  const near = sorted.filter((value) => value >= low - (high - low) && value <= high + (high - low));
  return [near[0], near[near.length - 1]];
}

function boundsOf(places: Place[]): Bounds {
  // 0, 0 is what many programs write for an unknown place, and may be far more common than other strays.
  const known = places.filter(({ x, y }) => x !== 0 || y !== 0);
  const bulk = known.length > 0 ? known : places;
  const [west, east] = extent(bulk.map(({ x }) => x));
  const [south, north] = extent(bulk.map(({ y }) => y));
  return { west, east, south, north };
}

function isWithin({ x, y }: Place, { west, east, south, north }: Bounds): boolean {
  return x >= west && x <= east && y >= south && y <= north;
}

/** Strays would each take a cluster to themselves, so they are left in none. */
function cluster(places: Place[], bounds: Bounds, k: number): Pick<PointMap, 'groups' | 'legend'> {
  const narrowing = Math.cos((((bounds.south + bounds.north) / 2) * Math.PI) / 180);
  const flatten = ({ x, y }: Place): number[] => [x * narrowing, y];
  const inside = places.filter((place) => isWithin(place, bounds));
  const centres = findCentres(Float64Array.from(inside.flatMap(flatten)), 2, k, 0);
  const found = centres.length / 2;
  const names = range(found).map((index): Group => ({ type: 'value', value: `Cluster ${index + 1}` }));
  return {
    groups: places.map((place) =>
      isWithin(place, bounds) ? nearestCentre(flatten(place), 0, centres, 2) : found,
    ),
    legend: [...names, { type: 'other' }],
  };
}

export const mapPointsJob = fileJob(
  'map-points',
  (file) =>
    (request: MapRequest): Omit<PointMap, 'pairs'> => {
      const { latitude, longitude, clusters, colourBy } = request;
      const pieces = samplePieces(file, MAP_POINTS);
      const [xs, ys] = [longitude, latitude].map((column) =>
        readNumbers(file, column.position, pieces, quantitiesOf(column)!),
      );
      const places = Array.from(xs, (x, row): Place => ({ row, x, y: ys[row] })).filter(
        ({ x, y }) => Math.abs(x) <= MOST_DEGREES.longitude && Math.abs(y) <= MOST_DEGREES.latitude,
      );
      const bounds = places.length > 0 ? boundsOf(places) : null;

      function colour(): Pick<PointMap, 'groups' | 'legend'> {
        if (clusters && bounds) return cluster(places, bounds, clusters);
        if (!colourBy) return { groups: places.map(() => 0), legend: [{ type: 'value', value: 'All rows' }] };
        const legend = largestClasses(colourBy);
        const groups = readNumbers(file, colourBy.position, pieces, groupFinder(colourBy, legend));
        return { groups: places.map(({ row }) => groups[row]), legend };
      }

      return {
        ...coverageOf(file, pieces),
        ...colour(),
        longitudes: places.map(({ x }) => x),
        latitudes: places.map(({ y }) => y),
        bounds,
        strays: bounds ? places.filter((place) => !isWithin(place, bounds)).length : 0,
        unplacedRows: xs.length - places.length,
      };
    },
);
