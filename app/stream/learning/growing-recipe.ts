import { range } from '../../common/arrays.ts';
import { formatCount } from '../../common/wording.ts';
import { type Chunk, readValues } from '../../ingest/chunk.ts';
import { LevelIndex, NOT_FOUND } from '../../recipe/level-index.ts';
import { Preparer } from '../../recipe/prepare/preparer.ts';
import { type ColumnRecipe, MAX_LEVELS, type Recipe } from '../../recipe/recipe.ts';
import { RowEncoder } from '../../recipe/row-encoder.ts';
import { binsFor } from './room-to-grow.ts';
import { LATE_COLUMN_VALUES, MOST_LEVEL_CHARACTERS } from './thresholds.ts';

interface Category {
  column: ColumnRecipe;
  levels: string[];
  index: LevelIndex;
}

/** Adds a stream's new values to a recipe, in place. A level keeps its code for good. */
export class GrowingRecipe {
  readonly recipe: Recipe;
  /** The columns that were empty or constant at first, and have not yet shown enough values to be judged. */
  readonly lateColumns: Set<string>;
  encoder: RowEncoder;
  private preparer: Preparer;
  private readonly categories: Category[];
  private readonly onWarning: (message: string) => void;

  constructor(recipe: Recipe, lateColumns: string[], onWarning: (message: string) => void) {
    this.recipe = recipe;
    this.lateColumns = new Set(lateColumns);
    this.onWarning = onWarning;
    this.encoder = new RowEncoder(recipe, range(recipe.inputs.length));
    this.preparer = new Preparer(recipe);
    this.categories = recipe.columns.flatMap((column) =>
      column.features.flatMap((feature) =>
        feature.type === 'category'
          ? { column, levels: feature.levels, index: new LevelIndex(feature.levels) }
          : [],
      ),
    );
  }

  /** The chunk's first columns are the recipe's inputs. */
  grow(chunk: Chunk): void {
    const valuesOf = ({ slot }: ColumnRecipe): string[] =>
      this.preparer.columns((input) => {
        const { dictionary, codes } = chunk.column(input);
        return { values: readValues(dictionary), codes };
      })(slot).values;
    for (const category of this.categories) {
      if (this.lateColumns.has(category.column.name))
        this.judgeLateColumn(category, valuesOf(category.column));
      this.addLevels(category, valuesOf(category.column));
    }
  }

  private addLevels({ column, levels, index }: Category, values: string[]): void {
    if (levels.length === MAX_LEVELS) return;
    for (const value of values) {
      if (value === '' || value.length > MOST_LEVEL_CHARACTERS || index.find(value) !== NOT_FOUND) continue;
      // A copy, since a value is a slice that would keep all the text of its chunk alive.
      if (levels.push(Buffer.from(value).toString()) < MAX_LEVELS) continue;
      return this.onWarning(
        `"${column.name}" has reached ${formatCount(MAX_LEVELS)} values, which is the limit. New ones count as one.`,
      );
    }
  }

  /** Amounts make poor categories, so from now on their bins are the levels. */
  private judgeLateColumn({ column, levels }: Category, values: string[]): void {
    const distinct = [...new Set([...levels, ...values])].filter((value) => value !== '');
    if (distinct.length < LATE_COLUMN_VALUES) return;
    this.lateColumns.delete(column.name);
    const operation = binsFor(distinct);
    if (!operation) return;
    const { recipe } = this;
    column.slot = recipe.inputs.length + recipe.derivations.push({ from: [column.slot], operation }) - 1;
    this.encoder = new RowEncoder(recipe, range(recipe.inputs.length));
    this.preparer = new Preparer(recipe);
  }
}
