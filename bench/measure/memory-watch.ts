import { sum } from '../../app/common/arrays.ts';
import { processTree, readMemory } from './processes.ts';

export const SAMPLE_MILLISECONDS = 50;

/** Finding the tree means reading every process of the machine, so it is done less often. */
const SAMPLES_PER_SEARCH = 5;

/** Follows the resident memory of a process and its descendants. */
export class MemoryWatch {
  peakBytes = 0;
  largestProcessBytes = 0;
  private readonly root: number;
  private lastFound: number[];
  private counted: number[] = [];
  private samples = 0;

  constructor(root: number) {
    this.root = root;
    this.lastFound = [root];
  }

  sample(): void {
    if (this.samples++ % SAMPLES_PER_SEARCH === 0) this.search();
    const memory = readMemory(this.counted);
    const highWater = memory.map(({ highWaterBytes }) => highWaterBytes);
    const resident = sum(memory.map(({ residentBytes }) => residentBytes));
    this.largestProcessBytes = Math.max(this.largestProcessBytes, ...highWater);
    this.peakBytes = Math.max(this.peakBytes, this.largestProcessBytes, resident);
  }

  /** A process counts once it is found twice: just after a fork, it shows all its parent's memory as its own. */
  private search(): void {
    const found = processTree(this.root);
    this.counted = found.filter((id) => this.lastFound.includes(id));
    this.lastFound = found;
  }
}
