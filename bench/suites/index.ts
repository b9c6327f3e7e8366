import type { Suite } from '../suite.ts';
import { electronSuite } from './electron.ts';
import { forestSuite } from './forest.ts';
import { importSuite } from './import.ts';
import { scaleSuite } from './scale.ts';
import { scoringSuite } from './scoring.ts';

export const SUITES = {
  import: importSuite,
  forest: forestSuite,
  scoring: scoringSuite,
  scale: scaleSuite,
  electron: electronSuite,
} satisfies Record<string, Suite>;

export type SuiteName = keyof typeof SUITES;

export const SUITE_NAMES = Object.keys(SUITES) as SuiteName[];
