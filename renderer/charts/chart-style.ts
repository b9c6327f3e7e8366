import type { ChartConfiguration, ScaleOptions } from 'chart.js';

export type ChartSetup = ChartConfiguration<'bar' | 'line', (number | null)[], string>;

export interface ChartColours {
  series: string;
  muted: string;
  grid: string;
}

/** A canvas cannot use the theme's variables, so they are read for it. */
export function readChartColours(): ChartColours {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string): string => style.getPropertyValue(name).trim();
  return { series: read('--chart'), muted: read('--muted'), grid: read('--line') };
}

export function valueAxis(colours: ChartColours, format: (value: number) => string): ScaleOptions<'linear'> {
  return {
    border: { display: false },
    grid: { color: colours.grid, drawTicks: false },
    ticks: {
      color: colours.muted,
      padding: 6,
      maxTicksLimit: 5,
      maxRotation: 0,
      callback: (value) => format(Number(value)),
    },
  };
}

export function labelAxis(colours: ChartColours, title = ''): ScaleOptions<'category'> {
  return {
    title: { display: title !== '', text: title, color: colours.muted, padding: 0 },
    border: { color: colours.grid },
    grid: { display: false },
    ticks: { color: colours.muted, maxRotation: 0, autoSkipPadding: 24 },
  };
}
