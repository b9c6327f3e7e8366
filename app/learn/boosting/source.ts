import type { FeatureShape } from '../../recipe/recipe.ts';

/** What an input reads: one feature, or a pair of categories. Their codes make the key to its table. */
export interface Source {
  feature: number;
  /** For a single feature, the same again. */
  partner: number;
  /** What the partner's code is multiplied by: 0 for a single feature. */
  step: number;
  mask: number;
}

export function singleSource(feature: number): Source {
  return { feature, partner: feature, step: 0, mask: 0xffff };
}

/** The key of the row whose features start at `offset`. */
export function keyOf({ feature, partner, step, mask }: Source, codes: Uint16Array, offset: number): number {
  return (codes[offset + feature] + Math.imul(step, codes[offset + partner])) & mask;
}

/** The keys of as many rows as `keys` holds. With those at hand, the processor can wait for many tables' cells at once. */
export function findKeys(
  { feature, partner, step, mask }: Source,
  codes: Uint16Array,
  stride: number,
  keys: Int32Array,
): void {
  for (let row = 0, offset = 0; row < keys.length; row++, offset += stride) {
    keys[row] = (codes[offset + feature] + Math.imul(step, codes[offset + partner])) & mask;
  }
}

/** Its keys are below this. */
export function keyCount({ feature, partner, step, mask }: Source, features: FeatureShape[]): number {
  return Math.min(mask + 1, features[feature].codes + step * (features[partner].codes - 1));
}
