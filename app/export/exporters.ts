import { writeAtomically } from '../common/atomic-file.ts';
import { throwIfCancelled } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import { runAlone } from '../common/run-alone.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { toMlCartJson } from '../learn/cart/ml-cart-json.ts';
import type { Model } from '../model/model.ts';
import { writeModelFile } from '../model/model-file.ts';
import { writePage } from '../report/page.ts';
import type { ExportFormat, ExportGuide } from './formats.ts';
import { exportOnnxJob } from './onnx/export-job.ts';
import { modelReport } from './report/model-report.ts';
import { libraryUsage, mlCartUsage, moduleUsage, onnxUsage } from './usage.ts';

export interface ExportJob {
  model: Model;
  modelName: string;
  /** Of the file that it is to become. */
  fileName: string;
  context: WorkContext;
}

/** Few enough that a slow disk does not hold up a cancel. */
const BYTES_PER_WRITE = 2 ** 23;

/** Each replaces the file at `path` whole, or not at all. */
type Exporter = (path: string, job: ExportJob) => Promise<Partial<ExportGuide>>;

export const EXPORTERS: Record<ExportFormat, Exporter> = {
  async riparian(path, { model, fileName }) {
    await writeModelFile(path, model);
    return { usage: libraryUsage(fileName, model) };
  },

  async onnx(path, { model: { recipe, labels, classifier }, fileName, context }) {
    startPhase(context, 'Building the graph', 'steps', 1);
    const { bytes, inputs, notes } = await runAlone(context, exportOnnxJob, { recipe, labels, classifier });
    const advance = startPhase(context, 'Writing the file', 'bytes', bytes.length);
    await writeAtomically(path, async (file) => {
      for (let start = 0; start < bytes.length; start += BYTES_PER_WRITE) {
        await file.writeFile(bytes.subarray(start, start + BYTES_PER_WRITE));
        advance(BYTES_PER_WRITE);
        throwIfCancelled(context.signal);
      }
    });
    return { usage: onnxUsage(fileName), inputs, notes };
  },

  async js(path, { model, fileName, context }) {
    const { writeModule } = await import('./js/write-module.ts');
    await writeModule(path, model, context.signal);
    const notes = /\.mjs$/i.test(fileName)
      ? []
      : ['It is an ES module. Node always takes it for one if its name ends in .mjs.'];
    return { usage: moduleUsage(fileName, model), notes };
  },

  async 'ml-cart'(path, { model, fileName }) {
    const json = JSON.stringify(toMlCartJson(model));
    await writeAtomically(path, (file) => file.writeFile(`${json}\n`));
    const notes = [
      'ml-cart takes only numbers. Give a category as 2 plus its position in the levels of its input, 1 if it is ' +
        'not among them and 0 if missing. Give a missing number as -Infinity.',
    ];
    if (model.recipe.derivations.length > 0)
      notes.push("The inputs are the columns after the recipe's steps.");
    return { usage: mlCartUsage(fileName), notes };
  },

  async html(path, { model, modelName }) {
    await writePage(path, modelReport(modelName, model.report));
    return {};
  },
};
