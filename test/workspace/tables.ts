import { makeRows, toCsv } from '../support/engine.ts';

/** Synthetic rows whose `label` follows their `colour`, with some noise. */
export const labelledCsv = (rows, seed = 1) =>
  toCsv(
    makeRows(rows, seed, (random) => {
      const colour = random.below(4);
      const label = random.fraction() < 0.8 ? colour % 2 : 2;
      return { colour: `c${colour}`, size: random.below(1000), label: `l${label}` };
    }),
  );
