/** Settings in words, for flags and messages. */
import { z } from 'zod';
import { formatCount } from '../common/wording.ts';
import type { Learner } from './learner.ts';
import { type LearnerSettings, type SettingName, settingSchemas } from './settings.ts';

export const SETTING_NAMES = Object.keys(settingSchemas) as SettingName[];

/** `maxDepth` is `--max-depth`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Such as "a whole number from 1 to 10,000". */
export function describeAllowed(name: SettingName): string {
  const { type, minimum, exclusiveMinimum = 0, maximum = Infinity } = z.toJSONSchema(settingSchemas[name]);
  const kind = type === 'integer' ? 'a whole number' : 'a number';
  const least = minimum ?? (type === 'integer' ? Number(exclusiveMinimum) + 1 : null);
  const most = maximum < Number.MAX_SAFE_INTEGER ? formatCount(maximum) : null;
  if (least === null) return `${kind} above ${exclusiveMinimum}${most ? `, up to ${most}` : ''}`;
  return most ? `${kind} from ${least} to ${most}` : `${kind} of ${least} or more`;
}

export function settingsOf({ searchSpace }: Learner): SettingName[] {
  return SETTING_NAMES.filter((name) => name in searchSpace);
}

/** For each setting that is given, though it is not among those `taken`. */
export function idleSettingWarnings(learner: string, taken: SettingName[], given: LearnerSettings): string[] {
  return SETTING_NAMES.filter((name) => given[name] !== undefined && !taken.includes(name)).map(
    (name) =>
      `${flagOf(name)} has no effect on ${learner}, which takes ${taken.map(flagOf).join(', ') || 'no settings'}.`,
  );
}
