/** A flat projection in which a kilometre is as long across as down, at the latitude of the data. */
import type { Bounds } from '../../../app/explore/types.ts';
import { clamp } from '../../clamp.ts';

export interface Size {
  width: number;
  height: number;
}

export interface MapView {
  /** The middle of the canvas, in degrees. */
  x: number;
  y: number;
  /** Pixels for a degree of latitude. */
  scale: number;
  /** A degree of longitude, as a share of one of latitude. */
  narrowing: number;
}

/** From the whole world in a small window to a single street. */
const SCALES = { least: 1, most: 500_000 };
/** Of the canvas, what the points fill at first. */
const FILLED_SHARE = 0.92;
/** A lone point is shown with this much around it. */
const LEAST_SPAN_DEGREES = 0.002;
/** At a pole a degree of longitude has no length. */
const LEAST_NARROWING = 0.05;

export function fitView({ west, east, south, north }: Bounds, { width, height }: Size): MapView {
  const y = (south + north) / 2;
  const narrowing = Math.max(LEAST_NARROWING, Math.cos((y * Math.PI) / 180));
  const across = Math.max(LEAST_SPAN_DEGREES, (east - west) * narrowing);
  const down = Math.max(LEAST_SPAN_DEGREES, north - south);
  const scale = clamp(FILLED_SHARE * Math.min(width / across, height / down), SCALES.least, SCALES.most);
  return { x: (west + east) / 2, y, scale, narrowing };
}

/** Moves the view by pixels, to the right and down. */
export function pan(view: MapView, right: number, down: number): MapView {
  return {
    ...view,
    x: clamp(view.x + right / (view.scale * view.narrowing), -180, 180),
    y: clamp(view.y - down / view.scale, -90, 90),
  };
}

/** The place so many pixels from the middle stays where it is. */
export function zoom(view: MapView, factor: number, right = 0, down = 0): MapView {
  const scale = clamp(view.scale * factor, SCALES.least, SCALES.most);
  const shift = 1 - view.scale / scale;
  return { ...pan(view, right * shift, down * shift), scale };
}

const METRES_PER_DEGREE = 111_195;

/** A round distance that takes no more than `room` pixels. */
export function scaleBar({ scale }: MapView, room: number): { pixels: number; label: string } {
  const most = (room / scale) * METRES_PER_DEGREE;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  return { pixels: (room * metres) / most, label: metres < 1000 ? `${metres} m` : `${metres / 1000} km` };
}
