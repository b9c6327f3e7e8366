import { countStep } from './count.ts';
import { addCountsStep, countValuesStep } from './count-values.ts';
import { dealStep } from './deal.ts';
import { growStep } from './grow.ts';
import { findRepeatsStep, fingerprintStep, testRowsStep } from './judge-rows.ts';
import { scoreStep } from './score.ts';
import type { SparkStep } from './step.ts';
import { surveyStep } from './survey.ts';

export const ALL_STEPS: SparkStep<never, never, unknown>[] = [
  surveyStep,
  testRowsStep,
  fingerprintStep,
  findRepeatsStep,
  countValuesStep,
  countStep,
  addCountsStep,
  dealStep,
  growStep,
  scoreStep,
];
