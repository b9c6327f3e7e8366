import { trimCell } from '../../profile/cell-text.ts';
import { isMissing } from '../../profile/infer-kind.ts';
import { respeller } from '../../profile/spelling.ts';
import { type CellFunction, compileOperation } from './operation.ts';
import type { InputColumn, Preparation } from './preparation.ts';

/** One column of some rows. Row N holds `values[codes[N]]`; a value may be listed more than once. */
export interface TextColumn {
  values: string[];
  codes: Uint16Array;
}

/** Returns the function that trims a cell, empties it if it is missing, and spells it in the one usual way. */
export function cellCleaner(input: InputColumn): (cell: string) => string {
  const respell = respeller(input.format, input);
  return (cell) => {
    const text = trimCell(cell);
    if (isMissing(text, input.missingWords)) return '';
    return respell ? respell(text) : text;
  };
}

/** Computes the columns of a preparation. The work is for each distinct value, not for each row. */
export class Preparer {
  private readonly cleaners: ((cell: string) => string)[];
  private readonly derivations: { from: number[]; compute: CellFunction }[];

  constructor({ inputs, derivations }: Preparation) {
    this.cleaners = inputs.map(cellCleaner);
    this.derivations = derivations.map(({ from, operation }) => ({
      from,
      compute: compileOperation(operation),
    }));
  }

  /** Returns the function that gives any slot's column. `readInput` is called at most once for an input. */
  columns(readInput: (input: number) => TextColumn): (slot: number) => TextColumn {
    const known: TextColumn[] = [];
    const compute = (slot: number): TextColumn => {
      if (slot < this.cleaners.length) {
        const { values, codes } = readInput(slot);
        return { values: values.map(this.cleaners[slot]), codes };
      }
      const derivation = this.derivations[slot - this.cleaners.length];
      return derive(derivation.from.map(column), derivation.compute);
    };
    const column = (slot: number): TextColumn => (known[slot] ??= compute(slot));
    return column;
  }

  /** Every slot's cell, for one row of the inputs. */
  row(inputs: string[]): string[] {
    const cells = this.cleaners.map((clean, input) => clean(inputs[input]));
    for (const { from, compute } of this.derivations) cells.push(compute(from.map((slot) => cells[slot])));
    return cells;
  }
}

function derive(sources: TextColumn[], compute: CellFunction): TextColumn {
  const [first] = sources;
  if (sources.length === 1)
    return { values: first.values.map((value) => compute([value])), codes: first.codes };
  const codes = sources.map((source) => source.codes).reduce(combineCodes);
  const values: string[] = [];
  codes.forEach((code, row) => {
    if (code === values.length)
      values.push(compute(sources.map((source) => source.values[source.codes[row]])));
  });
  return { values, codes };
}

/** Numbers the distinct pairs in the order in which they first occur. */
function combineCodes(left: Uint16Array, right: Uint16Array): Uint16Array {
  const pairs = new Map<number, number>();
  return left.map((code, row) => {
    const pair = (code << 16) | right[row];
    if (!pairs.has(pair)) pairs.set(pair, pairs.size);
    return pairs.get(pair)!;
  });
}
