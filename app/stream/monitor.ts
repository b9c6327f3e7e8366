import type { TaskControl } from '../common/progress.ts';
import type { Model } from '../model/model.ts';
import { createPredictor } from '../model/predictor.ts';
import { systemClock } from './clock.ts';
import { scoreStream, type MonitorOptions } from './score-stream.ts';
import type { StreamSource } from './source.ts';
import type { RunTotals, WindowEvent } from './types.ts';

/** Watches a model on a source. A cancel is a normal end: it reports the last window and resolves. */
export async function runMonitor(
  model: Model,
  source: StreamSource,
  options: MonitorOptions,
  control: TaskControl,
  onWindow: (event: WindowEvent) => void,
): Promise<RunTotals> {
  const predictor = createPredictor(model, source.columns);
  return scoreStream(predictor, source, options, control, onWindow, systemClock);
}
