import type { Suite } from '../suite.ts';
import { accuracySuite } from './accuracy.ts';
import { electronSuite } from './electron.ts';
import { forestSuite } from './forest.ts';
import { importSuite } from './import.ts';
import { learnersSuite } from './learners.ts';
import { learningSuite } from './learning.ts';
import { scaleSuite } from './scale.ts';
import { scoringSuite } from './scoring.ts';
import { sparkSuite } from './spark.ts';
import { streamSuite } from './stream.ts';

export const SUITES = {
  import: importSuite,
  forest: forestSuite,
  accuracy: accuracySuite,
  learners: learnersSuite,
  scoring: scoringSuite,
  scale: scaleSuite,
  electron: electronSuite,
  stream: streamSuite,
  learning: learningSuite,
  spark: sparkSuite,
} satisfies Record<string, Suite>;

export type SuiteName = keyof typeof SUITES;

export const SUITE_NAMES = Object.keys(SUITES) as SuiteName[];
