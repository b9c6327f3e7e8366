import type { Random } from '../../common/random.ts';
import { type SlotCounts, SLOTS } from './bucket-scan.ts';
import type { TreeRows } from './tree-rows.ts';
import { MOST_SAMPLED_ROWS } from './tuning.ts';

/** The rows of the node that is being split: their classes, and a sample on which splits are tried. */
export class NodeRows implements SlotCounts {
  /** The node's stretch of the tree's rows. */
  start = 0;
  end = 0;
  /** The first `classCount` are the classes that occur. */
  readonly classes: Int32Array;
  classCount = 0;
  readonly rowsByClass: Int32Array;
  /** A slot is a class of the node, or several rare ones. Its low bit is their group. */
  readonly slotOfClass: Uint8Array;

  rows = 0;
  readonly rowsBySlot = new Int32Array(SLOTS);
  groupOneRows = 0;
  usedSlots = 0;
  leastRows = 1;
  /** For each sampled row, where its codes are, and its slot. */
  readonly offsets = new Int32Array(MOST_SAMPLED_ROWS);
  readonly slots = new Uint8Array(MOST_SAMPLED_ROWS);
  /** For each group, the weight of one of its rows, such that the two groups weigh the same. */
  readonly groupWeights = new Float64Array(2);

  private readonly tree: TreeRows;

  constructor(tree: TreeRows, classCount: number) {
    this.tree = tree;
    this.classes = new Int32Array(classCount);
    this.rowsByClass = new Int32Array(classCount);
    this.slotOfClass = new Uint8Array(classCount);
  }

  get size(): number {
    return this.end - this.start;
  }

  enter(start: number, end: number): void {
    const { classes, rowsByClass } = this;
    const { order } = this.tree;
    const classOfRow = this.tree.classes;
    for (let index = 0; index < this.classCount; index++) rowsByClass[classes[index]] = 0;
    let count = 0;
    for (let index = start; index < end; index++) {
      const actual = classOfRow[order[index]];
      if (rowsByClass[actual]++ === 0) classes[count++] = actual;
    }
    this.start = start;
    this.end = end;
    this.classCount = count;
  }

  rowsOutsideMajority(): number {
    let most = 0;
    for (let index = 0; index < this.classCount; index++)
      most = Math.max(most, this.rowsByClass[this.classes[index]]);
    return this.size - most;
  }

  /** Divides the classes at random into two groups, neither of them empty. */
  groupClasses(random: Random): void {
    const { classes, classCount, slotOfClass } = this;
    const { size } = this;
    let groupOneRows = 0;
    while (groupOneRows === 0 || groupOneRows === size) {
      groupOneRows = 0;
      for (let index = 0, groupOneClasses = 0; index < classCount; index++) {
        const group = random.below(2);
        // Classes are in the order they were met, so it is mostly rare ones that share the last slots.
        const earlierInGroup = group === 1 ? groupOneClasses++ : index - groupOneClasses;
        slotOfClass[classes[index]] = Math.min(2 * earlierInGroup, SLOTS - 2) + group;
        groupOneRows += group * this.rowsByClass[classes[index]];
      }
    }
    this.groupWeights[0] = size / (size - groupOneRows);
    this.groupWeights[1] = size / groupOneRows;
  }

  /** Takes every row, or one at random from each of many equal stretches. */
  sample(random: Random, leastRowsInLeaf: number): void {
    const { start, offsets, slots, slotOfClass, rowsBySlot } = this;
    const { classes, stride, order } = this.tree;
    const { size } = this;
    const rows = Math.min(size, MOST_SAMPLED_ROWS);
    const stretch = size / rows;
    rowsBySlot.fill(0);
    let usedSlots = 0;
    let groupOneRows = 0;
    for (let index = 0; index < rows; index++) {
      const position =
        rows === size ? index : Math.floor(index * stretch) + random.below(Math.floor(stretch));
      const row = order[start + position];
      const slot = slotOfClass[classes[row]];
      offsets[index] = row * stride;
      slots[index] = slot;
      rowsBySlot[slot]++;
      usedSlots |= 1 << slot;
      groupOneRows += slot & 1;
    }
    this.rows = rows;
    this.usedSlots = usedSlots;
    this.groupOneRows = groupOneRows;
    this.leastRows = Math.ceil(leastRowsInLeaf / stretch);
  }
}
