/** Coastlines from Natural Earth (public domain), by way of world-atlas. */
import { mesh } from 'topojson-client';
import type { Bounds } from '../../../app/explore/types.ts';

export interface Coast extends Bounds {
  /** Longitude and latitude. */
  points: number[][];
}

let coasts: Promise<Coast[]> | undefined;

function toCoast(points: number[][]): Coast {
  const coast = { points, west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (const [x, y] of points) {
    coast.west = Math.min(coast.west, x);
    coast.east = Math.max(coast.east, x);
    coast.south = Math.min(coast.south, y);
    coast.north = Math.max(coast.north, y);
  }
  return coast;
}

/** They take 3 MB, so they are loaded only once a map is shown. */
export function loadCoasts(): Promise<Coast[]> {
  return (coasts ??= import('world-atlas/land-10m.json?raw').then(({ default: json }) =>
    mesh(JSON.parse(json) as Parameters<typeof mesh>[0]).coordinates.map(toCoast),
  ));
}
