/** A model file of format 1 had no steps: each of its columns was read straight from the table. */
import { z } from 'zod';

const words = z.array(z.string());

const firstRecipe = z.looseObject({
  target: z.object({ name: z.string(), missingWords: words }),
  columns: z.array(z.looseObject({})),
});

const firstFormat = z.looseObject({
  recipe: firstRecipe,
  report: z.looseObject({}),
  classifier: z.looseObject({ settings: z.looseObject({ classWeights: z.array(z.number()) }) }),
});

/** Gives its JSON the shape of format 2. */
export function migrateFirstFormat(json: unknown): unknown {
  const { recipe, report, ...rest } = firstFormat.parse(json);
  const isWeighted = rest.classifier.settings.classWeights.some((weight) => weight !== 1);
  const spelling = { dateOrder: 'month-first', decimalMark: '.' };
  return {
    ...rest,
    recipe: {
      ...recipe,
      target: { ...spelling, ...recipe.target, format: 'category', operations: [] },
      inputs: recipe.columns.map((column) => ({ ...spelling, ...column })),
      derivations: [],
      columns: recipe.columns.map((column, slot) => ({ ...column, slot })),
    },
    report: {
      ...report,
      recipe: null,
      settings: { trees: report.trees },
      classWeights: isWeighted ? 'balanced' : 'none',
    },
  };
}
