import { readModelFile } from '../../app/model/model-file.ts';
import type { InputColumn } from '../../app/recipe/prepare/preparation.ts';
import type { ColumnRecipe } from '../../app/recipe/recipe.ts';

/** The `Target` and `Column` of python/encoder.py. */
export interface PeerColumns {
  target: object;
  columns: object[];
}

function describeColumn(
  { name, missingWords, format, dateOrder }: InputColumn,
  { features }: ColumnRecipe,
): object {
  return {
    name,
    missingWords,
    format,
    dateOrder,
    isCategory: features.some(({ type }) => type === 'category'),
    parts: features.flatMap((feature) => (feature.type === 'number' ? feature.part : [])),
  };
}

/** How to read the columns that a model of ours uses. The levels and cuts that it learned stay its own. */
export async function peerColumns(modelPath: string): Promise<PeerColumns> {
  const { target, columns, inputs } = (await readModelFile(modelPath)).recipe;
  return {
    target: { name: target!.name, missingWords: target!.missingWords },
    columns: columns.map((column) => describeColumn(inputs[column.slot], column)),
  };
}
