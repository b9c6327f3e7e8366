import { counted } from '../common/wording.ts';
import { RejectionSummary } from '../ingest/rejection-summary.ts';
import type { RejectedRow } from '../ingest/types.ts';
import { type Clues, mergeClues } from '../profile/spelling-clues.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { MALFORMED_WORTH_A_WARNING } from '../recipe/thresholds.ts';
import { addLevelCounts, type LevelCounts, noLevelCounts, unseenValueWarnings } from './unseen-values.ts';

/** How the reading of a piece went. */
export interface PieceReading {
  rows: number;
  rejected: RejectedRow[];
  /** Cells, by input of the recipe. */
  malformed: number[];
  clues: Clues[];
  levels?: LevelCounts;
}

/** Gathers what could not be read of a table that is being scored. */
export class ReadingFaults {
  rows = 0;
  readonly rejections = new RejectionSummary();
  /** By input of the recipe. */
  clues: Clues[];
  private readonly recipe: Recipe;
  private readonly malformed: number[];
  private readonly levels: LevelCounts;

  constructor(recipe: Recipe) {
    this.recipe = recipe;
    this.malformed = recipe.inputs.map(() => 0);
    this.levels = noLevelCounts(recipe);
    this.clues = recipe.inputs.map(() => ({}));
  }

  add({ rows, rejected, malformed, clues, levels }: PieceReading): void {
    this.rows += rows;
    this.rejections.add(rejected);
    malformed.forEach((cells, column) => (this.malformed[column] += cells));
    if (levels) addLevelCounts(this.levels, levels);
    this.clues = this.clues.map((earlier, input) => mergeClues([earlier, clues[input]]));
  }

  warnings(): string[] {
    const ofColumns = this.recipe.inputs.flatMap(({ name, format }, column) => {
      const cells = this.malformed[column];
      if (cells <= MALFORMED_WORTH_A_WARNING * this.rows) return [];
      return `"${name}": ${counted(cells, 'cell')} could not be read as a ${format}, and counted as missing.`;
    });
    return [...this.rejections.warnings(), ...ofColumns, ...unseenValueWarnings(this.recipe, this.levels)];
  }
}
