import type { Rectangle } from 'electron';
import { SMALLEST_WINDOW, USUAL_WINDOW } from '../thresholds.ts';

/** The lower limit wins, so that a title bar stays in reach on a display that is too small. */
const clamp = (value: number, lowest: number, highest: number): number =>
  Math.round(Math.max(lowest, Math.min(value, highest)));

function overlap(one: Rectangle, other: Rectangle): number {
  const width = Math.min(one.x + one.width, other.x + other.width) - Math.max(one.x, other.x);
  const height = Math.min(one.y + one.height, other.y + other.height) - Math.max(one.y, other.y);
  return Math.max(width, 0) * Math.max(height, 0);
}

/** Wholly on the display that shows most of `saved`, or else in the middle of the first. */
export function placeWindow(saved: Rectangle | undefined, workAreas: Rectangle[]): Rectangle {
  const shown = (area: Rectangle): number => (saved ? overlap(saved, area) : 0);
  const area = workAreas.reduce((best, next) => (shown(next) > shown(best) ? next : best));
  const size = saved ?? USUAL_WINDOW;
  const width = clamp(size.width, SMALLEST_WINDOW.width, area.width);
  const height = clamp(size.height, SMALLEST_WINDOW.height, area.height);
  const middle = { x: area.x + (area.width - width) / 2, y: area.y + (area.height - height) / 2 };
  const { x, y } = saved && shown(area) > 0 ? saved : middle;
  return {
    x: clamp(x, area.x, area.x + area.width - width),
    y: clamp(y, area.y, area.y + area.height - height),
    width,
    height,
  };
}
