import { bytesOf } from '../common/arrays.ts';
import { type Chunk, valueReader } from '../ingest/chunk.ts';
import { trimCell } from '../profile/cell-text.ts';
import { isMissing } from '../profile/infer-kind.ts';
import { addClue, clueReaders, type Clues } from '../profile/spelling-clues.ts';
import { ABSENT } from '../recipe/find-column.ts';
import type { InputColumn } from '../recipe/prepare/preparation.ts';

/** Gathers what the rows that are scored show of their spelling. */
export class ClueCounter {
  /** By input. */
  readonly clues: Clues[];
  private readonly inputs: InputColumn[];
  private readonly positions: number[];

  constructor(inputs: InputColumn[], positions: number[]) {
    this.inputs = inputs;
    this.positions = positions;
    this.clues = inputs.map(() => ({}));
  }

  add(chunk: Chunk): void {
    this.inputs.forEach(({ format, missingWords }, input) => {
      const readers = clueReaders(format);
      if (readers.length === 0 || this.positions[input] === ABSENT) return;
      const { dictionary } = chunk.column(this.positions[input]);
      const bytes = bytesOf(dictionary.text);
      if (format === 'number' && !['.', ',', '%'].some((sign) => bytes.includes(sign))) return;
      const read = valueReader(dictionary);
      for (let code = 0; code < dictionary.size; code++) {
        const [value, count] = [trimCell(read(code)), dictionary.counts[code]];
        if (count > 0 && !isMissing(value, missingWords))
          for (const clueOf of readers) addClue(this.clues[input], clueOf(value), value, count);
      }
    });
  }
}
