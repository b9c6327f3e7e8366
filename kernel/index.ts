/**
 * The innermost loops of reading a table, learning and scoring, in AssemblyScript, for its SIMD and 64-bit integers.
 * They allocate nothing and check no bounds: app/common/kernel.ts lays out the memory and calls them.
 */
export { addFingerprints } from './fingerprint';
export { scanPlainRows, scanPosition, setUpHeader, setUpScan, storeRow } from './scan';
export { addDictionary, clearTable, encodeColumn, setUpTable, tableSize, warmed } from './value-table';
export { findLeaves, loadBatch, setUpBatch } from './find-leaves';
export { findSlopes, moveOdds, pickRows, sizeGradients } from './boosting/gradients';
export { fillHistogram, gatherBins, partitionRows, startRoot, subtractHistogram } from './boosting/histogram';
export { sweepTree } from './boosting/sweep-tree';
export { addVotes } from './votes';
export { scanObject, setUpKeys } from './scan-json';
export { readAhead, walkTrees } from './walk-trees';
export { setUpLinearModel, setUpLinearWork } from './linear/memory';
export { correctRows, descendRows } from './linear/steps';
