export interface Difference {
  /** The Hellinger distance, less the part that chance gives: 0 is alike, 1 has nothing in common. */
  distance: number;
  /** How unlikely so large a difference is by chance, as standard deviations of a normal distribution. */
  deviations: number;
}

const NONE: Difference = { distance: 0, deviations: 0 };

/** Compares two samples' rows by bin, with a G-test that allows for the noise of both. */
export function difference(left: ArrayLike<number>, right: ArrayLike<number>): Difference {
  let leftRows = 0;
  let rightRows = 0;
  for (let bin = 0; bin < left.length; bin++) {
    leftRows += left[bin];
    rightRows += right[bin];
  }
  if (leftRows === 0 || rightRows === 0) return NONE;

  let statistic = 0;
  let overlap = 0;
  let freedom = -1;
  for (let bin = 0; bin < left.length; bin++) {
    const share = (left[bin] + right[bin]) / (leftRows + rightRows);
    if (share === 0) continue;
    statistic += surprise(left[bin], share * leftRows) + surprise(right[bin], share * rightRows);
    overlap += Math.sqrt((left[bin] / leftRows) * (right[bin] / rightRows));
    freedom++;
  }
  // Chance alone gives a statistic of about its degrees of freedom.
  if (freedom === 0 || statistic <= freedom) return NONE;
  return {
    distance: Math.sqrt(Math.max(0, 1 - overlap) * (1 - freedom / statistic)),
    deviations: asNormal(statistic, freedom),
  };
}

function surprise(rows: number, expected: number): number {
  return rows === 0 ? 0 : 2 * rows * Math.log(rows / expected);
}

/** Wilson and Hilferty's approximation: the cube root of a chi-squared variable is nearly normal. */
function asNormal(statistic: number, freedom: number): number {
  const variance = 2 / (9 * freedom);
  return (Math.cbrt(statistic / freedom) - (1 - variance)) / Math.sqrt(variance);
}
