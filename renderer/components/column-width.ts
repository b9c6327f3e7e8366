/** Figures are drawn with digits of one width. */
const DIGIT = /\d/g;
/** Of the texts with the most characters. Measuring every cell of a wide table would be slow. */
const TEXTS_MEASURED = 8;
/** Both sides of a cell, at their widest. */
const PADDING = 28;
const WIDEST = 280;

let pen: CanvasRenderingContext2D | null = null;

function measure(text: string): number {
  if (pen === null) {
    pen = document.createElement('canvas').getContext('2d')!;
    const { fontSize, fontFamily } = getComputedStyle(document.body);
    pen.font = `500 ${fontSize} ${fontFamily}`;
  }
  return pen.measureText(text.slice(0, WIDEST).replace(DIGIT, '0')).width;
}

/** In pixels: what a column of a table needs to show these texts whole, unless they are very long. */
export function columnWidth(texts: string[], widest = WIDEST): number {
  const longest = [...new Set(texts)].sort((a, b) => b.length - a.length).slice(0, TEXTS_MEASURED);
  return Math.min(widest, Math.ceil(Math.max(0, ...longest.map(measure))) + PADDING);
}
