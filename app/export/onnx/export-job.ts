import type { WorkerJob } from '../../common/worker-job.ts';
import type { ScoringModel } from '../../model/model.ts';
import type { OnnxExport } from './export-onnx.ts';

/** For `runAlone`. The exporter is loaded only by a thread that needs it. */
export const exportOnnxJob: WorkerJob<null, ScoringModel, Promise<OnnxExport>> = {
  name: 'export-onnx',
  start: () => ({ run: async (model) => (await import('./export-onnx.ts')).exportOnnx(model) }),
};
