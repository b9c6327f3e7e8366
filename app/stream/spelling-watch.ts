import { range } from '../common/arrays.ts';
import type { Chunk } from '../ingest/chunk.ts';
import { ClueCounter } from '../model/clue-counter.ts';
import { contradictionWarnings } from '../profile/spelling-warnings.ts';
import type { InputColumn } from '../recipe/prepare/preparation.ts';

/** Looks out for values that contradict the way their column is read. */
export class SpellingWatch {
  private readonly inputs: InputColumn[];
  private readonly counter: ClueCounter;
  private readonly warnedOf = new Set<number>();

  constructor(inputs: InputColumn[]) {
    this.inputs = inputs;
    this.counter = new ClueCounter(inputs, range(inputs.length));
  }

  /** The chunk's first columns are the inputs. */
  add(chunk: Chunk): void {
    this.counter.add(chunk);
  }

  /** Once for each column. */
  takeWarnings(): string[] {
    return this.counter.clues.flatMap((clues, input) => {
      if (this.warnedOf.has(input)) return [];
      const warnings = contradictionWarnings(this.inputs[input], clues);
      if (warnings.length > 0) this.warnedOf.add(input);
      return warnings;
    });
  }
}
