import { formatCount } from '../../common/wording.ts';
import { LevelIndex, NOT_FOUND } from '../../recipe/level-index.ts';
import type { TargetRecipe } from '../../recipe/recipe.ts';
import { labelPreparer } from '../../recipe/target.ts';
import { MAX_CLASSES } from '../../recipe/thresholds.ts';

/** The classes of a stream. A new one joins at the end. */
export class GrowingLabels {
  readonly names: string[];
  private readonly index: LevelIndex;
  private readonly prepare: (cell: string) => string;
  private readonly onWarning: (message: string) => void;
  private hasWarned = false;

  constructor(names: string[], target: TargetRecipe, onWarning: (message: string) => void) {
    this.names = [...names];
    this.index = new LevelIndex(this.names);
    this.prepare = labelPreparer(target);
    this.onWarning = onWarning;
  }

  /** Spelled as its class is, if it has one yet. Null if it is missing. */
  read(cell: string): string | null {
    const text = this.prepare(cell);
    return text === '' ? null : (this.names[this.index.find(text)] ?? text);
  }

  /** `NOT_FOUND` if the label is missing, or there is no room for another class. */
  classOf(cell: string): number {
    const text = this.prepare(cell);
    if (text === '') return NOT_FOUND;
    const known = this.index.find(text);
    if (known !== NOT_FOUND) return known;
    if (this.names.length < MAX_CLASSES) return this.names.push(text) - 1;
    if (!this.hasWarned) {
      this.onWarning(
        `The target has reached ${formatCount(MAX_CLASSES)} classes, which is the limit. Rows with other labels are not learned from.`,
      );
    }
    this.hasWarned = true;
    return NOT_FOUND;
  }
}
