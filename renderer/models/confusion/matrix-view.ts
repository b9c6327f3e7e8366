import { clamp } from '../../clamp.ts';

/** The square of the matrix that is in view, in classes. It can start and end within a class. */
export interface MatrixView {
  left: number;
  top: number;
  span: number;
}

export interface Place {
  actual: number;
  predicted: number;
}

/** The most classes whose cells can hold their figures on a small screen. */
export const READABLE_SPAN = 14;
const CLOSEST_SPAN = 4;

export function keepWithin(view: MatrixView, classes: number): MatrixView {
  const span = Math.min(classes, Math.max(CLOSEST_SPAN, view.span));
  return { left: clamp(view.left, 0, classes - span), top: clamp(view.top, 0, classes - span), span };
}

/** What is at `across` and `down`, which are shares of the view, stays there. */
export function zoom(view: MatrixView, classes: number, factor: number, across = 0, down = 0): MatrixView {
  const { span } = keepWithin({ ...view, span: view.span / factor }, classes);
  const gain = view.span - span;
  return { left: view.left + gain * across, top: view.top + gain * down, span };
}

/** Moves no further than it takes to show the cell. */
export function follow({ left, top, span }: MatrixView, { actual, predicted }: Place): MatrixView {
  return {
    left: clamp(left, predicted + 1 - span, predicted),
    top: clamp(top, actual + 1 - span, actual),
    span,
  };
}

/** Near enough to read, with the cell in the middle. */
export function centreOn(view: MatrixView, { actual, predicted }: Place): MatrixView {
  const span = Math.min(view.span, READABLE_SPAN);
  return { left: predicted - Math.floor(span / 2), top: actual - Math.floor(span / 2), span };
}
