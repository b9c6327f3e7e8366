/** The part of the API that learns from a stream. */
import { z } from 'zod';
import { settingSchemas } from '../learn/settings.ts';
import type { ModelInfo } from '../store/types.ts';
import type { RunTotals } from '../stream/types.ts';
import { text } from './fields.ts';
import { monitoringSchemas } from './monitoring.ts';
import { trainingChoices } from './training.ts';

export const STREAM_LEARNERS = ['naive-bayes', 'sgd', 'passive-aggressive', 'k-means'] as const;

export type StreamLearner = (typeof STREAM_LEARNERS)[number];

const { source, read, kafka, window, limit, predictionsPerWindow } = monitoringSchemas.monitor.shape;
const { target, recipe, exclude, include, only } = trainingChoices;

export const learningSchemas = {
  learn: z.strictObject({
    ...{ source, read, kafka, limit, predictionsPerWindow, target, recipe, exclude, include, only },
    /** Each window is a batch. The default is a second, or 1,000 rows of a replay at full speed. */
    window: window.unwrap().optional(),
    /** They learn side by side. The default is naive Bayes. */
    learners: z.array(z.enum(STREAM_LEARNERS)).min(1).optional(),
    ...settingSchemas,
    seed: z.int().optional(),
    classWeights: trainingChoices.classWeights.unwrap().optional(),
    /** Models to go on from, which bring their own learners, recipe and settings. */
    resume: z.array(text).default([]),
    /** With several learners, each adds its name to these. */
    name: text.optional(),
    out: text.optional(),
  }),
};

export interface LearningResults {
  /** Ends when the source does. A cancel learns from the last window, and also ends with this result. */
  learn: RunTotals & {
    /** The rows that the models have learned from, before a resume too. */
    learned: number;
    /** As the workspace keeps them. Empty if a resumed model learned nothing new. */
    models: ModelInfo[];
    files: string[];
  };
}
