import { stat } from 'node:fs/promises';
import { writeAtomically } from '../common/atomic-file.ts';
import { UserError } from '../common/errors.ts';
import { readJsonText } from '../common/json-text.ts';
import { definitionSchema, RECIPE_FORMAT_VERSION, type RecipeDefinition } from './definition.ts';

/** Room for a map of a hundred thousand values, and a quick refusal of a data file given by mistake. */
const MOST_RECIPE_BYTES = 16 * 1024 * 1024;

function describePlace([key, index, ...rest]: PropertyKey[]): string {
  if (key === undefined) return '';
  if (key !== 'steps' || typeof index !== 'number') return `${String(key)}: `;
  return `Step ${index + 1}${rest.length > 0 ? `, ${rest.join('.')}` : ''}: `;
}

/** `origin` names where the text is from, for messages. */
export function parseRecipe(text: string, origin: string): RecipeDefinition {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new UserError(`The recipe ${origin} is not JSON: ${(error as Error).message}`);
  }
  const { version } = (json ?? {}) as { version?: unknown };
  if (typeof version === 'number' && version > RECIPE_FORMAT_VERSION) {
    throw new UserError(
      `The recipe ${origin} was written by a newer Riparian (format version ${version}; this one reads up to ` +
        `${RECIPE_FORMAT_VERSION}). Update Riparian to open it.`,
    );
  }
  const parsed = definitionSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, message }) => describePlace(path) + message);
  throw new UserError([`The recipe ${origin} is not valid.`, ...faults].join('\n'));
}

export async function readRecipeFile(path: string): Promise<RecipeDefinition> {
  const status = await stat(path);
  if (!status.isFile()) throw new UserError(`${path} is not a recipe file.`);
  if (status.size > MOST_RECIPE_BYTES)
    throw new UserError(`${path} is larger than 16 MB, which is the limit for a recipe.`);
  return parseRecipe(await readJsonText(path), path);
}

/** One step to a line. */
export function formatRecipe({ steps, ...rest }: RecipeDefinition): string {
  const fields = JSON.stringify(rest, null, 2).slice(0, -2);
  const lines = steps.map((step) => `\n    ${JSON.stringify(step)}`);
  return `${fields},\n  "steps": [${lines.join(',')}\n  ]\n}\n`;
}

export async function writeRecipeFile(path: string, definition: RecipeDefinition): Promise<void> {
  await writeAtomically(path, (file) => file.writeFile(formatRecipe(definition)));
}
