import { type Command, InvalidArgumentError } from 'commander';
import { describeAllowed, flagOf, SETTING_NAMES } from '../app/learn/setting-names.ts';
import { type SettingName, settingSchemas } from '../app/learn/settings.ts';

/** A flag for each setting that a learner can have. */
export function addSettingOptions(command: Command, names: SettingName[] = SETTING_NAMES): Command {
  for (const name of names) {
    const schema = settingSchemas[name];
    command.option(`${flagOf(name)} <N>`, schema.description ?? '', (value: string) => {
      if (value.trim() !== '' && schema.safeParse(Number(value)).success) return Number(value);
      throw new InvalidArgumentError(`Give ${describeAllowed(name)}.`);
    });
  }
  return command;
}
