import type { PointMap } from '../../../app/explore/types.ts';
import type { Coast } from './land.ts';
import type { MapView, Size } from './map-view.ts';

export interface Scene {
  map: PointMap;
  /** By group; null hides it. */
  colours: (string | null)[];
  coasts: Coast[];
  coastColour: string;
}

interface Projection extends Size {
  left(longitude: number): number;
  top(latitude: number): number;
}

function drawCoasts(
  context: CanvasRenderingContext2D,
  coasts: Coast[],
  { left, top, width, height }: Projection,
): void {
  context.beginPath();
  for (const { points, west, east, south, north } of coasts) {
    if (left(east) < 0 || left(west) > width || top(south) < 0 || top(north) > height) continue;
    let [lastX, lastY, lastLongitude, wasNear] = [NaN, NaN, NaN, false];
    for (const [longitude, latitude] of points) {
      const [x, y] = [left(longitude), top(latitude)];
      // Steps of less than a pixel cannot be seen, and are most of a wide view.
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5) continue;
      const isNear = Math.abs(x - width / 2) < 4 * width && Math.abs(y - height / 2) < 4 * height;
      // A coast that crosses the 180th meridian must not be joined across the world.
      if ((isNear || wasNear) && Math.abs(longitude - lastLongitude) < 180) {
        if (!wasNear) context.moveTo(lastX, lastY);
        context.lineTo(x, y);
      } else if (isNear) context.moveTo(x, y);
      [lastX, lastY, lastLongitude, wasNear] = [x, y, longitude, isNear];
    }
  }
  context.stroke();
}

function drawPoints(
  context: CanvasRenderingContext2D,
  { map, colours }: Scene,
  projection: Projection,
): void {
  const { left, top, width, height } = projection;
  const [xs, ys] = [map.longitudes.map(left), map.latitudes.map(top)];
  const shown = [...xs.keys()].filter(
    (at) => colours[map.groups[at]] && xs[at] >= 0 && xs[at] <= width && ys[at] >= 0 && ys[at] <= height,
  );
  // The fewer the points, the larger each may be.
  const side = Math.max(2, Math.min(6, 250 / Math.sqrt(shown.length)));
  // Rows are drawn in their order, so that no class hides the others; but the grey ones lie beneath.
  const isGrey = (at: number): number => Number(map.legend[map.groups[at]].type !== 'value');
  context.globalAlpha = 0.75;
  for (const at of shown.sort((one, other) => isGrey(other) - isGrey(one))) {
    context.fillStyle = colours[map.groups[at]]!;
    context.fillRect(xs[at] - side / 2, ys[at] - side / 2, side, side);
  }
}

export function drawMap(
  canvas: HTMLCanvasElement,
  { width, height }: Size,
  view: MapView,
  scene: Scene,
): void {
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const context = canvas.getContext('2d')!;
  context.scale(devicePixelRatio, devicePixelRatio);
  const projection: Projection = {
    width,
    height,
    left: (longitude) => width / 2 + (longitude - view.x) * view.scale * view.narrowing,
    top: (latitude) => height / 2 - (latitude - view.y) * view.scale,
  };
  context.strokeStyle = scene.coastColour;
  context.lineJoin = 'round';
  context.globalAlpha = 0.45;
  drawCoasts(context, scene.coasts, projection);
  drawPoints(context, scene, projection);
}
