/** What `import … from 'riparian'` gives. `index.d.cts` is its contract, which can only grow. */
import { fromFailure, toFailure } from '../app/common/errors.ts';
import { rowPredictor } from '../app/export/row-predictor.ts';
import { readModelFile } from '../app/model/model-file.ts';
import type * as Contract from './index.cjs';

export const loadModel: typeof Contract.loadModel = async (path) => {
  try {
    return rowPredictor(await readModelFile(path));
  } catch (error) {
    throw fromFailure(toFailure(error));
  }
};
