import { UserError } from '../../common/errors.ts';
import { listNames } from '../../common/wording.ts';
import { findZone } from '../prepare/time-zones.ts';
import type { StepFitters } from './draft.ts';

/** More than the world has. */
const ZONES_CHECKED = 1000;

export const timeSteps: StepFitters<'time-parts' | 'time-of-day' | 'time-zone'> = {
  'time-parts'({ column: name, parts }, draft) {
    const needsDate = parts.some((part) => part !== 'hour' && part !== 'minute');
    const column = draft.expect(draft.find(name), needsDate ? ['date'] : ['date', 'time']);
    const added = [...new Set(parts)].map((part) => {
      const partName = `${column.name} ${part}`;
      const format = part === 'weekday' ? 'category' : 'number';
      draft.add(partName, [column], { type: 'time-part', format: column.format, part }, format);
      return partName;
    });
    return `Added ${listNames(added)}.`;
  },

  'time-of-day'({ column: name, bins }, draft) {
    const column = draft.expect(draft.find(name), ['date', 'time']);
    const added = `${column.name} time of day`;
    draft.add(added, [column], { type: 'time-of-day', format: column.format, bins }, 'category');
    return `Added "${added}", in ${bins} parts.`;
  },

  'time-zone'({ column: name, zoneColumn, to }, draft) {
    const column = draft.expect(draft.find(name), ['date']);
    const zones = draft.find(zoneColumn);
    const names = draft.before.frequentValues(zones.position, ZONES_CHECKED).map(({ value }) => value);
    const unknown = names.filter((zone) => findZone(zone) === null);
    if (unknown.length === names.length)
      throw new UserError(`"${zones.name}" holds no time zones, such as America/New_York or -05:00.`);
    draft.replace(column, { type: 'time-zone', to }, 'date', [zones]);
    const done = `Converted "${column.name}" to ${to === 'utc' ? 'UTC' : 'local time'}.`;
    return unknown.length === 0 ? done : `${done} It is missing where the zone is ${listNames(unknown)}.`;
  },
};
