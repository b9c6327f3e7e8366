/** Finds the columns whose values the model does not know, as when a table writes them in capitals or as other codes. */
import { listNames } from '../common/wording.ts';
import { FIRST_LEVEL_CODE, featureShapes, OTHER_CODE, type Recipe } from '../recipe/recipe.ts';

/** Of a chunk. They show a share well enough, and cost nothing beside scoring. */
const ROWS_COUNTED = 1000;
/** A large vocabulary brings many new values by nature, and a few rows may have only new ones by chance. */
const WORTH_A_WARNING = { share: 0.9, cells: 20 };
const LEVELS_SHOWN = 3;

/** By feature. They have a meaning only for categories. */
export interface LevelCounts {
  known: number[];
  unseen: number[];
}

export function noLevelCounts(recipe: Recipe): LevelCounts {
  const zeros = featureShapes(recipe).map(() => 0);
  return { known: zeros, unseen: [...zeros] };
}

export function countLevels(counts: LevelCounts, codes: Uint16Array, rows: number, stride: number): void {
  const step = Math.ceil(rows / ROWS_COUNTED);
  for (let row = 0; row < rows; row += step) {
    for (let feature = 0; feature < counts.known.length; feature++) {
      const code = codes[row * stride + feature];
      if (code === OTHER_CODE) counts.unseen[feature]++;
      else if (code >= FIRST_LEVEL_CODE) counts.known[feature]++;
    }
  }
}

export function addLevelCounts(total: LevelCounts, { known, unseen }: LevelCounts): void {
  known.forEach((cells, feature) => (total.known[feature] += cells));
  unseen.forEach((cells, feature) => (total.unseen[feature] += cells));
}

export function unseenValueWarnings({ columns }: Recipe, { known, unseen }: LevelCounts): string[] {
  const features = columns.flatMap((column) => column.features.map((feature) => ({ column, feature })));
  return features.flatMap(({ column, feature }, index) => {
    if (column.format !== 'category' || feature.type !== 'category') return [];
    const least = Math.max(WORTH_A_WARNING.cells, WORTH_A_WARNING.share * (known[index] + unseen[index]));
    if (unseen[index] < least) return [];
    const examples = listNames(feature.levels.slice(0, LEVELS_SHOWN));
    return `"${column.name}": its values are nearly all new to the model, and so tell it nothing. It knows such values as ${examples}.`;
  });
}
