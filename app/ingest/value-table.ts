import type { Dictionary } from './chunk.ts';
import { Kernel } from '../common/kernel.ts';

/** The most that a table will ever hold. */
export interface TableCapacity {
  values: number;
  textBytes: number;
}

type TableRegion = 'keys' | 'counts' | 'offsets' | 'slots' | 'values';

/** The kernel fills no more than half its slots, and far fewer of a small table's. */
function mostSlots(values: number): number {
  return Math.max(2 ** 18, 2 ** Math.ceil(Math.log2(2 * values + 1)));
}

/**
 * A kernel with its table of distinct values set up, and any further regions. The table makes no
 * JavaScript strings, so it is quick and holds millions of values.
 */
export class ValueTable<Region extends string> extends Kernel<TableRegion | Region> {
  constructor({ values, textBytes }: TableCapacity, moreRegions: Record<Region, number>) {
    super({
      keys: 8 * values,
      counts: 4 * values,
      offsets: 4 * (values + 1),
      slots: 4 * mostSlots(values),
      values: textBytes,
      ...moreRegions,
    });
    const { at } = this;
    this.call.setUpTable(at.keys, at.counts, at.offsets, at.slots, at.values);
  }

  /** A view of the table, which holds until the table changes. */
  dictionary(): Dictionary {
    const { at, buffer } = this;
    const size = this.call.tableSize();
    const offsets = new Int32Array(buffer, at.offsets, size + 1);
    return {
      size,
      offsets,
      text: new Uint8Array(buffer, at.values, offsets[size]),
      counts: new Int32Array(buffer, at.counts, size),
    };
  }
}
