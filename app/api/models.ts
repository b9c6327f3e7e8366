/** The part of the API that describes and uses trained models. */
import { z } from 'zod';
import type { Metrics } from '../evaluate/types.ts';
import type { ModelReport } from '../model/summary.ts';
import type { ModelInfo } from '../store/types.ts';
import { data, read, text, threads } from './fields.ts';

export const modelSchemas = {
  listModels: z.strictObject({}),
  describeModel: z.strictObject({ model: text, read }),
  evaluate: z.strictObject({ model: text, data, read, threads }),
  predict: z.strictObject({
    model: text,
    data,
    read,
    out: text,
    id: text.optional(),
    probabilities: z.boolean().default(false),
    threads,
  }),
};

export interface ModelResults {
  listModels: ModelInfo[];
  describeModel: ModelReport;
  evaluate: Metrics & { unlabelledRows: number; rejectedRows: number };
  predict: { rows: number; rejectedRows: number; path: string };
}
