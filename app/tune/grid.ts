/** A grid is JSON of setting → values, or a list of such grids. */
import { stat } from 'node:fs/promises';
import { UserError } from '../common/errors.ts';
import { readJsonText } from '../common/json-text.ts';
import { shorten } from '../common/wording.ts';
import { describeAllowed, SETTING_NAMES } from '../learn/setting-names.ts';
import { type SettingName, settingSchemas } from '../learn/settings.ts';
import type { Candidate } from '../model/trial.ts';
import { ABSENT, findColumn } from '../recipe/find-column.ts';
import { classifierNames } from './classifiers.ts';
import { MOST_GRID_BYTES } from './limits.ts';

/** Null leaves a setting to the learner. */
export type Grid = { [Name in SettingName]?: (number | null)[] } & {
  learner?: string[];
  classWeights?: Candidate['classWeights'][];
};

const GRID_NAMES: (keyof Grid)[] = [...SETTING_NAMES, 'learner', 'classWeights'];
const LONGEST_VALUE_SHOWN = 40;

export async function readGridFile(path: string): Promise<Grid[]> {
  const status = await stat(path);
  if (!status.isFile() || status.size > MOST_GRID_BYTES)
    throw new UserError(`${path} is not a grid, which is a JSON file of up to 1 MB.`);
  const text = await readJsonText(path);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new UserError(`The grid ${path} is not JSON: ${(error as Error).message}`);
  }
  return parseGrids(json, `The grid ${path}`);
}

/** `subject` names the grid, for messages. */
export function parseGrids(json: unknown, subject: string): Grid[] {
  const grids: unknown[] = Array.isArray(json) && json.length > 0 ? json : [json];
  return grids.map((written) => {
    if (typeof written !== 'object' || written === null || Array.isArray(written))
      throw new UserError(`${subject} must give values for settings, as in {"maxDepth": [4, 8]}.`);
    const grid: Record<string, unknown[]> = {};
    for (const [key, given] of Object.entries(written)) {
      // Like a column's name, it may differ in case and punctuation.
      const position = findColumn(GRID_NAMES, key);
      if (position === ABSENT)
        throw new UserError(`${subject} names "${key}", which is not one of ${GRID_NAMES.join(', ')}.`);
      const name = GRID_NAMES[position];
      if (name in grid) throw new UserError(`${subject} names ${name} twice.`);
      const values: unknown[] = Array.isArray(given) ? given : [given];
      if (values.length === 0) throw new UserError(`${subject} has no values for "${key}".`);
      grid[name] = [...new Set(values.map((value) => readValue(name, value, subject)))];
    }
    return grid as Grid;
  });
}

function readValue(name: keyof Grid, value: unknown, subject: string): unknown {
  let allowed: string;
  if (name === 'learner' || name === 'classWeights') {
    if (name === 'classWeights' && value === null) return 'none';
    const words = name === 'learner' ? classifierNames() : ['none', 'balanced'];
    if (words.includes(value as string)) return value;
    allowed = `one of ${words.join(', ')}`;
  } else {
    if (value === null || settingSchemas[name].safeParse(value).success) return value;
    allowed = `${describeAllowed(name)}, or null for the default`;
  }
  const shown = shorten(String(JSON.stringify(value)), LONGEST_VALUE_SHOWN);
  throw new UserError(`${subject} has ${shown} for ${name}. Give ${allowed}.`);
}
