/** The part of the API that describes and uses trained models. */
import { z } from 'zod';
import type { Metrics } from '../evaluate/types.ts';
import type {
  EntryGroup,
  HeldOutListing,
  ModelInspection,
  RowExplanation,
  TreeDrawing,
} from '../explain/types.ts';
import type { ModelReport } from '../model/summary.ts';
import type { ModelInfo } from '../store/types.ts';
import { data, position, read, text, threads } from './fields.ts';

export const modelSchemas = {
  listModels: z.strictObject({}),
  describeModel: z.strictObject({ model: text, read }),
  /** The workspace's models of one data set and target. */
  rankModels: z.strictObject({ dataset: z.string(), target: text }),
  inspectModel: z.strictObject({ model: text }),
  /** `path` is the answers that lead from the root to the first node to draw. */
  drawTree: z.strictObject({
    model: text,
    tree: position.default(0),
    path: z.array(z.boolean()).default([]),
  }),
  /** `values` are by input, as `inspectModel` lists them. `label` is the class to explain, if not the predicted. */
  explainRow: z.strictObject({ model: text, values: z.array(z.string()), label: text.optional() }),
  /** The rows that a model was tested on, or those of `data`: the ones in a cell of the matrix, or else a sample. */
  listHeldOutRows: z.strictObject({
    model: text,
    data: data.optional(),
    cell: z.strictObject({ actual: text, predicted: text }).optional(),
  }),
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
  rankModels: EntryGroup[];
  inspectModel: ModelInspection;
  drawTree: TreeDrawing;
  explainRow: RowExplanation;
  listHeldOutRows: HeldOutListing;
  evaluate: Metrics & { unlabelledRows: number; rejectedRows: number };
  predict: { rows: number; rejectedRows: number; path: string };
}
