/** The part of the API that takes models out of the workspace, and into it. */
import { z } from 'zod';
import { EXPORT_FORMATS, type ExportFormat, type ExportGuide } from '../export/formats.ts';
import type { ModelInfo } from '../store/types.ts';
import { read, text } from './fields.ts';

export const exportSchemas = {
  /** Without a `format`, the extension of `out` tells it. */
  exportModel: z.strictObject({ model: text, format: z.enum(EXPORT_FORMATS).optional(), out: text, read }),
  /** Keeps a copy of a model file in the workspace. */
  importModel: z.strictObject({ model: text, name: text.optional(), read }),
};

export interface ExportResults {
  exportModel: ExportGuide & { path: string; format: ExportFormat; bytes: number };
  importModel: ModelInfo;
}
