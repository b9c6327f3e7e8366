/** A step as its form holds it, and as it reads. */
import type { Step } from '../../app/recipe/definition.ts';
import { formatCount } from '../format.ts';
import { type Field, STEP_KINDS, type StepKind, type StepName } from './step-kinds.ts';

export type Pair = [old: string, replacement: string];
export type FieldValue = string | number | boolean | null | string[] | Pair[];
export type Draft = Record<string, FieldValue>;

const isEmpty = (value: FieldValue): boolean =>
  value === null || value === '' || (Array.isArray(value) && value.length === 0);

/** 0.07 × 100 is not quite 7. */
const tidy = (value: number): number => Number(value.toPrecision(12));

function initialValue(field: Field): FieldValue {
  if (field.type === 'choice') return field.options[0][0];
  if (field.type === 'count' || field.type === 'percent') return field.initial ?? null;
  if (field.type === 'text') return field.initial ?? '';
  if (field.type === 'pairs') return [['', '']];
  return field.type === 'column' ? '' : [];
}

const kindOf = (name: StepName): StepKind => STEP_KINDS[name];

export function newDraft(name: StepName): Draft {
  return Object.fromEntries(kindOf(name).fields.map((field) => [field.key, initialValue(field)]));
}

export function draftOf(step: Step): Draft {
  const given = structuredClone(step) as Partial<Draft>;
  const draft = newDraft(step.step);
  for (const { key, type } of kindOf(step.step).fields) {
    const value = given[key] ?? (type === 'count' ? null : draft[key]);
    draft[key] = type === 'percent' && typeof value === 'number' ? tidy(value * 100) : value;
  }
  return draft;
}

export function fieldsOf(name: StepName, draft: Draft): Field[] {
  return kindOf(name).fields.filter(({ when }) => !when || draft[when[0]] === when[1]);
}

function filledFields(name: StepName, draft: Draft): [Field, FieldValue][] {
  return fieldsOf(name, draft)
    .map((field): [Field, FieldValue] => {
      const value = draft[field.key];
      return [
        field,
        field.type === 'pairs' ? (value as Pair[]).filter((pair) => pair.join('') !== '') : value,
      ];
    })
    .filter(([, value]) => !isEmpty(value));
}

/** What the form still lacks, if anything. */
export function draftFault(name: StepName, draft: Draft): string | null {
  const filled = new Map(filledFields(name, draft));
  const fields = fieldsOf(name, draft);
  for (const field of fields.filter(({ optional }) => !optional)) {
    if (field.type === 'columns' && (draft[field.key] as string[]).length < field.fewest)
      return field.fewest === 1 ? 'Tick at least one column.' : `Tick at least ${field.fewest} columns.`;
    if (!filled.has(field)) return `Fill in "${field.label}".`;
  }
  const { needs } = kindOf(name);
  const optional = fields.filter((field) => field.optional);
  const given = optional.filter((field) => filled.has(field)).length;
  if (!needs || given === 1 || (given > 1 && needs === 'one or more')) return null;
  return `Fill in ${needs} of ${optional.map(({ label }) => `"${label}"`).join(', ')}.`;
}

export function stepOf(name: StepName, draft: Draft): Step {
  const entries = filledFields(name, draft).map(([{ key, type }, value]) => [
    key,
    type === 'percent' ? tidy((value as number) / 100) : value,
  ]);
  return { step: name, ...Object.fromEntries(entries) } as Step;
}

function inWords(field: Field, value: FieldValue): string {
  if (field.type === 'count') return formatCount(value as number);
  if (field.type === 'percent') return `${value}%`;
  if (field.type === 'pairs')
    return (value as Pair[]).map((pair) => pair.map((text) => text || 'missing').join(' → ')).join(', ');
  if (field.type === 'choice') {
    const label = field.options.find(([option]) => option === value)?.[1] ?? '';
    return label.charAt(0).toLowerCase() + label.slice(1);
  }
  return [value].flat().join(', ');
}

/** A step's settings, such as "Age, Height · with the median". */
export function describeStep(step: Step): string {
  return filledFields(step.step, draftOf(step))
    .map(([field, value]) => (field.reads ?? '#').replace('#', () => inWords(field, value)))
    .join(' · ');
}
