/** The code of an exported module. `scripts/build-runtime.ts` bundles it into `runtime.generated.ts`. */
import type { ScoringModel } from '../../model/model.ts';
import { type RowPredictor, rowPredictor } from '../row-predictor.ts';

function decodeWords(base64: string): Int32Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Int32Array(bytes.buffer);
}

/** `json` is a model without its classifier's arrays. */
export function openModel(json: string, arrays: string[]): RowPredictor {
  const model = JSON.parse(json) as ScoringModel;
  model.classifier.arrays = arrays.map(decodeWords);
  return rowPredictor(model);
}
