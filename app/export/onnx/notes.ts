/** What to feed a graph, and what it cannot do that Riparian can. */
import { listNames } from '../../common/wording.ts';
import type { Operation } from '../../recipe/prepare/operation.ts';
import { type InputColumn, inputsBehind } from '../../recipe/prepare/preparation.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { knownZones } from './cells/known-texts.ts';
import { LONGEST_HASHED_TEXT, ZONE_YEARS } from './limits.ts';

/** The columns behind one operand of every operation of a type. */
function columnsBehind(recipe: Recipe, type: Operation['type'], operand: number): string[] {
  const slots = recipe.derivations.flatMap(({ from, operation }) =>
    operation.type === type ? from[operand] : [],
  );
  return inputsBehind(recipe, slots).map((slot) => recipe.inputs[slot].name);
}

function describeText({ format, decimalMark, dateOrder }: InputColumn): string {
  if (format === 'number') return `A number as text, such as 1234${decimalMark}5`;
  if (format === 'time') return 'A time of day as text, such as 13:44 or 0144P';
  if (format === 'category') return 'Text';
  return `A date as text, such as 2017-01-31 13:44 or ${dateOrder === 'month-first' ? '01/31' : '31/01'}/2017`;
}

export function describeFeed(recipe: Recipe, input: InputColumn): string {
  const isZone = columnsBehind(recipe, 'time-zone', 1).includes(input.name);
  const text = isZone ? 'An offset such as -05:00, or a time zone that the notes name' : describeText(input);
  return `${text}. Empty if missing.`;
}

function zoneNote(recipe: Recipe): string[] {
  const columns = columnsBehind(recipe, 'time-zone', 1);
  if (columns.length === 0) return [];
  const zones = knownZones(recipe);
  const listed =
    zones.length > 0
      ? `The graph lists the clock changes from ${ZONE_YEARS.first} to ${ZONE_YEARS.last} in ${listNames(zones)}. Any other name or year`
      : 'A name such as America/New_York';
  return [
    `The time-zone step: ONNX knows no zones by name. ${listed} fails the run; in ${listNames(columns)}, ` +
      'feed the offset that was in force instead, such as -05:00.',
  ];
}

function hashNote(recipe: Recipe): string[] {
  const columns = columnsBehind(recipe, 'hash', 0);
  if (columns.length === 0) return [];
  return [
    `The hash step: in ${listNames(columns)}, feed up to ${LONGEST_HASHED_TEXT} Latin, Greek or Cyrillic characters ` +
      'with their accents composed (NFC), and decimals of up to 15 digits. Other text fails the run; for that, ' +
      'train with merge-rare in place of hash.',
  ];
}

/** The steps of this recipe that ONNX cannot express whole. */
export function stepNotes(recipe: Recipe): string[] {
  return [...zoneNote(recipe), ...hashNote(recipe)];
}

export const SPELLING_NOTE =
  'Feed each column as text, with the decimal mark and date order of the training data. A few rare spellings that ' +
  'Riparian reads, such as full-width digits or partly composed accents, fail the run with the column and row. ' +
  'Feed those as plain numbers, ISO dates and text in Unicode form NFC.';
