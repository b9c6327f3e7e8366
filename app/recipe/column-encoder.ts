import { countBelow } from '../common/arrays.ts';
import { quantityParser } from '../profile/infer-kind.ts';
import { LevelIndex, NOT_FOUND } from './level-index.ts';
import { partReader } from './parts.ts';
import { type ColumnRecipe, type Feature, FIRST_LEVEL_CODE, MISSING_CODE, OTHER_CODE } from './recipe.ts';

type FeatureEncoder = (text: string, quantity: number) => number;

/** The one place where a prepared cell becomes codes. */
export class ColumnEncoder {
  readonly width: number;
  private readonly parse: ((text: string) => number) | null;
  private readonly features: FeatureEncoder[];

  constructor(column: ColumnRecipe) {
    this.width = column.features.length;
    this.parse = quantityParser(column.format);
    this.features = column.features.map((feature) => featureEncoder(column, feature));
  }

  /** Writes `width` codes into `codes` from `offset`. Returns false for a cell that it could not read. */
  encode(text: string, codes: Uint16Array, offset: number): boolean {
    const quantity = this.parse ? this.parse(text) : NaN;
    for (let index = 0; index < this.width; index++)
      codes[offset + index] = this.features[index](text, quantity);
    return (
      !this.parse ||
      !Number.isNaN(quantity) ||
      codes[offset + this.width - 1] >= FIRST_LEVEL_CODE ||
      text === ''
    );
  }
}

function featureEncoder(column: ColumnRecipe, feature: Feature): FeatureEncoder {
  if (feature.type === 'category') {
    const levels = new LevelIndex(feature.levels);
    return (text) => {
      const level = levels.find(text);
      if (level !== NOT_FOUND) return FIRST_LEVEL_CODE + level;
      return text === '' ? MISSING_CODE : OTHER_CODE;
    };
  }
  const readPart = partReader(column.format, feature.part);
  const cuts = Float64Array.from(feature.cuts);
  return (_, quantity) => (Number.isNaN(quantity) ? MISSING_CODE : 1 + countBelow(cuts, readPart(quantity)));
}
