import { LEARNERS } from '../learn/learners.ts';
import { settingsOf } from '../learn/setting-names.ts';
import type { LearnerSettings, SettingName } from '../learn/settings.ts';
import { learnerNamed } from '../model/model.ts';

/** Those that most often win come first, so that a short budget goes to them. */
const BY_PROMISE = [
  'forest',
  'boosting',
  'logistic',
  'naive-bayes',
  'tree',
  'sgd',
  'passive-aggressive',
  'cart',
];

/** It grows much the same tree as `tree` in far more time, so it is tried only when it is named. */
export const REFERENCE_LEARNER = 'cart';

/** The learners that predict a target. */
export function classifierNames(): string[] {
  return BY_PROMISE.filter((name) => LEARNERS.has(name));
}

/** The settings that any of these learners takes. */
export function settingsTakenBy(learners: string[]): SettingName[] {
  return [...new Set(learners.flatMap((name) => settingsOf(learnerNamed(name))))];
}

/** Those of the given settings that the learner takes. */
export function settingsFor(learner: string, given: LearnerSettings): LearnerSettings {
  const names = settingsTakenBy([learner]).filter((name) => given[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, given[name]]));
}
