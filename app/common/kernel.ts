import { KERNEL } from './kernel.generated.ts';

/** The functions of kernel/index.ts. Arrays are passed as addresses in the kernel's memory. */
export interface KernelFunctions {
  setUpScan(delimiter: number, newline: number, columns: number, cells: number, cellsPerColumn: number): void;
  setUpHeader(length: number, firstByte: number): void;
  scanPlainRows(start: number, end: number, row: number, rowLimit: number): number;
  scanPosition(): number;
  storeRow(text: number, bounds: number, row: number): void;
  setUpKeys(keys: number, count: number): void;
  scanObject(start: number, end: number, row: number, countedColumns: number): number;
  setUpTable(keys: number, counts: number, offsets: number, slots: number, text: number): void;
  clearTable(expected: number): void;
  tableSize(): number;
  encodeColumn(cells: number, rows: number, codes: number): void;
  addDictionary(
    text: number,
    offsets: number,
    rows: number,
    values: number,
    share: number,
    shares: number,
    room: number,
  ): void;
  setUpBatch(columns: number, batchRows: number, rowLists: number, marks: number, waiting: number): void;
  loadBatch(codes: number, rows: number, stride: number): void;
  findLeaves(tree: number, rows: number, leaves: number): void;
  sweepTree(tree: number, rows: number, leaves: number, rowMarks: number, leafByMark: number): number;
  walkTrees(
    trees: number,
    treeCount: number,
    codes: number,
    stride: number,
    rows: number,
    leaves: number,
    leavesPerTree: number,
    room: number,
  ): void;
  addVotes(leaves: number, step: number, trees: number, ends: number, votes: number, voted: number): number;
  setUpLinearModel(
    terms: number,
    termCount: number,
    slots: number,
    values: number,
    weights: number,
    states: number,
    classes: number,
  ): void;
  setUpLinearWork(
    selected: number,
    scores: number,
    errors: number,
    sketch: number,
    errorSums: number,
    classWeights: number,
    visitShares: number,
    calibration: number,
    offsets: number,
    offsetEvidence: number,
  ): void;
  descendRows(
    codes: number,
    stride: number,
    labels: number,
    rows: number,
    calibrates: boolean,
    rate: number,
    l1: number,
    l2: number,
    squaresKept: number,
  ): void;
  correctRows(
    codes: number,
    stride: number,
    labels: number,
    rows: number,
    calibrates: boolean,
    largestStep: number,
    squaresKept: number,
  ): void;
  sizeGradients(odds: number, sides: number, weights: number, rows: number, sizes: number): number;
  pickRows(sizes: number, rows: number, perSize: number, phase: number, picked: number): number;
  findSlopes(
    odds: number,
    sides: number,
    weights: number,
    picked: number,
    count: number,
    perSize: number,
    slopes: number,
  ): void;
  moveOdds(odds: number, rows: number, leaves: number, tree: number, factors: number): void;
  startRoot(slopes: number, rows: number, order: number, sums: number): void;
  gatherBins(
    first: number,
    second: number,
    third: number,
    fourth: number,
    picked: number,
    rows: number,
    group: number,
  ): void;
  partitionRows(bins: number, goesLeft: number, order: number, rows: number, rightRows: number): number;
  fillHistogram(
    histogram: number,
    starts: number,
    group: number,
    columns: number,
    slopes: number,
    order: number,
    rows: number,
  ): void;
  subtractHistogram(whole: number, part: number, bytes: number): void;
  addFingerprints(column: number, codes: number, rows: number, room: number, fingerprints: number): void;
}

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

// Node has WebAssembly, but TypeScript declares it only together with the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: KernelFunctions & { memory: Memory } };
};

const PAGE_BYTES = 65_536;
/** Regions start on a cache line, and the kernel may read so far past the end of one. */
const LINE_BYTES = 64;

let compiled: object | undefined;

/** An instance of the WebAssembly kernel. Its memory takes up room only where it has been touched. */
export class Kernel<Region extends string> {
  readonly call: KernelFunctions;
  readonly buffer: ArrayBuffer;
  /** The address of each region. */
  readonly at = {} as Record<Region, number>;

  constructor(regionBytes: Record<Region, number>) {
    compiled ??= new WebAssembly.Module(Buffer.from(KERNEL, 'base64'));
    const { exports } = new WebAssembly.Instance(compiled);
    const start = exports.memory.buffer.byteLength;
    let end = start;
    for (const region of Object.keys(regionBytes) as Region[]) {
      this.at[region] = end;
      end += LINE_BYTES * (Math.ceil(regionBytes[region] / LINE_BYTES) + 1);
    }
    exports.memory.grow(Math.ceil((end - start) / PAGE_BYTES));
    this.call = exports;
    this.buffer = exports.memory.buffer;
  }
}
