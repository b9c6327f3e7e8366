/** The linear learners' settings, chosen on held-out parts of the public training files. */
export const T = {
  bins: [8, 64],
  binValue: [1, 1],
  lrate: 0.3,
  epochs: 3000,
  srate: 0.2,
  kept: 0.9999,
  spen: 1,
  C: 0.01,
  gain: 0.1,
  most: 30,
  sep: 1000,
  lean: 0.05,
};

/** 64 MB of weights: 28,000 slots with 590 classes. Levels that do not fit are pooled, the rarest first. */
export const WEIGHT_BUDGET = 2 ** 24;

/** Numbers and pools have slots whatever the budget. Past 1 GB of those, training is refused. */
export const MOST_WEIGHTS = 2 ** 28;

/** The learners of streams hold back this many rows of a table, to calibrate on before they learn from them. */
export const CALIBRATION_ROWS = { share: 0.1, most: 3000 };
