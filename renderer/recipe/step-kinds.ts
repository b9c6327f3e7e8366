/** Every step's place in the menu, its form, and how it reads. Defaults and limits are those of its schema. */
import type { ColumnFormat } from '../../app/profile/types.ts';
import type { Step, StepOf } from '../../app/recipe/definition.ts';

export type StepName = Step['step'];

/** What a field edits. Columns of a format that `suits` are offered first. */
export type Control =
  | { type: 'column'; suits?: ColumnFormat[] }
  | { type: 'columns'; suits?: ColumnFormat[]; fewest: number }
  | { type: 'values' }
  | { type: 'pairs' }
  | { type: 'text'; initial?: string; placeholder?: string; suggests?: boolean }
  | { type: 'count'; initial?: number; min?: number; max?: number }
  | { type: 'percent'; initial?: number; min: number; max: number }
  | { type: 'choice'; options: [value: string | boolean | null, label: string][] }
  | { type: 'choices'; options: string[] };

export type Field<Key extends string = string> = Control & {
  key: Key;
  label: string;
  /** How it reads in the list of steps, with its value in place of `#`. By default, the value alone. */
  reads?: string;
  optional?: boolean;
  half?: boolean;
  /** It applies only while another field has this value. */
  when?: [key: Key, value: string];
};

export interface StepKind<Key extends string = string> {
  group: 'Rows' | 'Columns' | 'Values' | 'Time' | 'Numbers' | 'Categories';
  title: string;
  hint: string;
  fields: Field<Key>[];
  /** Of the optional fields, so many must be filled in. */
  needs?: 'one' | 'one or more';
}

const column = (...suits: ColumnFormat[]): Field<'column'> => ({
  key: 'column',
  label: 'Column',
  type: 'column',
  suits,
});
const columns = (...suits: ColumnFormat[]): Field<'columns'> & { type: 'columns' } => ({
  key: 'columns',
  label: 'Columns',
  type: 'columns',
  suits,
  fewest: 1,
});

const either = { optional: true, half: true };
const bound = { ...either, type: 'text', placeholder: 'A number, date or time' } as const;
const range: Field<'min' | 'max'>[] = [
  { ...bound, key: 'min', label: 'From', reads: 'from #' },
  { ...bound, key: 'max', label: 'Up to and including', reads: 'up to #' },
];
const minRows = {
  key: 'minRows',
  label: 'Rows that a value needs',
  reads: 'under # rows',
  type: 'count',
  initial: 10,
  half: true,
} as const;
const newName = {
  ...either,
  key: 'as',
  label: 'Name of the new column',
  reads: 'as #',
  type: 'text',
} as const;

export const STEP_KINDS: { [Name in StepName]: StepKind<keyof StepOf<Name> & string> } = {
  filter: {
    group: 'Rows',
    title: 'Filter rows',
    hint: 'Keep the rows that pass every test.',
    needs: 'one or more',
    fields: [
      column(),
      { ...either, key: 'is', label: 'Is one of', reads: 'is #', type: 'values' },
      { ...either, key: 'isNot', label: 'Is none of', reads: 'is not #', type: 'values' },
      ...range,
      {
        ...either,
        key: 'present',
        label: 'Presence',
        type: 'choice',
        options: [
          [null, 'No test'],
          [true, 'Has a value'],
          [false, 'Is missing'],
        ],
      },
    ],
  },
  'drop-duplicates': {
    group: 'Rows',
    title: 'Drop duplicate rows',
    hint: 'Keep the first of the rows that are alike.',
    fields: [
      {
        ...columns(),
        label: 'Alike in these columns, or in all if none is ticked',
        reads: 'alike in #',
        optional: true,
      },
    ],
  },
  'drop-rare-rows': {
    group: 'Rows',
    title: 'Drop rows of rare values',
    hint: 'Such as classes too small to learn.',
    fields: [column(), minRows],
  },
  sample: {
    group: 'Rows',
    title: 'Sample rows',
    hint: 'Keep a random part of the rows.',
    needs: 'one',
    fields: [
      { ...either, key: 'rows', label: 'Number of rows', reads: '# rows', type: 'count' },
      { ...either, key: 'share', label: 'Percent of rows', type: 'percent', min: 0.0001, max: 100 },
    ],
  },

  'drop-columns': {
    group: 'Columns',
    title: 'Drop columns',
    hint: 'Choose them by name.',
    fields: [columns()],
  },
  'drop-by-missing': {
    group: 'Columns',
    title: 'Drop sparse columns',
    hint: 'Those that are missing too often.',
    fields: [
      {
        key: 'maxShare',
        label: 'Most that may be missing, in percent',
        reads: 'over # missing',
        type: 'percent',
        initial: 50,
        min: 0,
        max: 99.9999,
      },
    ],
  },
  'drop-by-distinct': {
    group: 'Columns',
    title: 'Drop by distinct count',
    hint: 'Those with too few or too many values.',
    needs: 'one or more',
    fields: [
      {
        ...either,
        key: 'min',
        label: 'Fewest distinct values',
        reads: 'under # values',
        type: 'count',
        initial: 2,
      },
      { ...either, key: 'max', label: 'Most distinct values', reads: 'over # values', type: 'count' },
    ],
  },
  retype: {
    group: 'Columns',
    title: 'Change the type',
    hint: 'Such as a code that looks like a number.',
    fields: [
      columns(),
      {
        key: 'to',
        label: 'Read as',
        reads: 'as #',
        type: 'choice',
        options: [
          ['category', 'Category'],
          ['number', 'Number'],
          ['date', 'Date'],
          ['time', 'Time'],
        ],
      },
    ],
  },

  fill: {
    group: 'Values',
    title: 'Fill missing values',
    hint: 'With a typical value, or one of your own.',
    fields: [
      columns(),
      {
        key: 'with',
        label: 'Fill with',
        reads: 'with #',
        half: true,
        type: 'choice',
        options: [
          ['mode', 'The most frequent value'],
          ['median', 'The median'],
          ['mean', 'The mean'],
          ['constant', 'A constant'],
          ['level', 'A level of its own'],
        ],
      },
      { key: 'value', label: 'Value', half: true, type: 'text', suggests: true, when: ['with', 'constant'] },
      {
        ...either,
        key: 'value',
        label: 'Name of the level',
        type: 'text',
        placeholder: '(missing)',
        when: ['with', 'level'],
      },
    ],
  },
  'merge-rare': {
    group: 'Values',
    title: 'Merge rare values',
    hint: 'Make one level of all that are rare.',
    fields: [
      columns('category'),
      minRows,
      { key: 'into', label: 'Merge into', reads: 'into #', half: true, type: 'text', initial: '(other)' },
    ],
  },
  map: {
    group: 'Values',
    title: 'Map values',
    hint: 'Replace one spelling by another.',
    fields: [columns(), { key: 'values', label: 'Replacements', type: 'pairs' }],
  },
  'blank-outside': {
    group: 'Values',
    title: 'Blank values out of range',
    hint: 'Make unreadable and impossible values missing.',
    fields: [columns('number', 'date', 'time'), ...range],
  },

  'time-parts': {
    group: 'Time',
    title: 'Add parts of a time',
    hint: 'Year, month, day, weekday, hour, minute.',
    fields: [
      column('date', 'time'),
      {
        key: 'parts',
        label: 'Parts',
        type: 'choices',
        options: ['year', 'month', 'day', 'weekday', 'hour', 'minute'],
      },
    ],
  },
  'time-of-day': {
    group: 'Time',
    title: 'Add the time of day',
    hint: 'Cut the day into equal bins.',
    fields: [
      column('date', 'time'),
      { key: 'bins', label: 'Bins', reads: '# bins', half: true, type: 'count', initial: 6, min: 2, max: 96 },
    ],
  },
  'time-zone': {
    group: 'Time',
    title: 'Convert the time zone',
    hint: 'By a column that names each row’s zone.',
    fields: [
      column('date'),
      {
        key: 'zoneColumn',
        label: 'Column of time zones',
        reads: 'by #',
        type: 'column',
        suits: ['category'],
      },
      {
        key: 'to',
        label: 'Convert',
        type: 'choice',
        options: [
          ['local', 'From UTC to local time'],
          ['utc', 'From local time to UTC'],
        ],
      },
    ],
  },

  scale: {
    group: 'Numbers',
    title: 'Scale numbers',
    hint: 'Min-max or standard.',
    fields: [
      columns('number'),
      {
        key: 'method',
        label: 'Scale',
        type: 'choice',
        options: [
          ['min-max', 'To between 0 and 1'],
          ['standard', 'To mean 0 and deviation 1'],
        ],
      },
    ],
  },
  'quantile-bins': {
    group: 'Numbers',
    title: 'Bin by quantiles',
    hint: 'About as many rows in each bin.',
    fields: [
      columns('number', 'date', 'time'),
      {
        key: 'bins',
        label: 'Bins',
        reads: '# bins',
        half: true,
        type: 'count',
        initial: 10,
        min: 2,
        max: 1000,
      },
    ],
  },
  cluster: {
    group: 'Numbers',
    title: 'Cluster coordinates',
    hint: 'Add the nearest k-means centre.',
    fields: [
      columns('number'),
      {
        key: 'k',
        label: 'Clusters',
        reads: '# clusters',
        half: true,
        type: 'count',
        initial: 20,
        min: 2,
        max: 1000,
      },
      { ...newName, placeholder: 'cluster' },
    ],
  },

  index: {
    group: 'Categories',
    title: 'Index categories',
    hint: 'Number the values, most frequent first.',
    fields: [columns('category')],
  },
  'one-hot': {
    group: 'Categories',
    title: 'One-hot encode',
    hint: 'A column of 0 and 1 for each value.',
    fields: [
      columns('category'),
      {
        key: 'maxLevels',
        label: 'Most values of each',
        reads: 'up to # values',
        half: true,
        type: 'count',
        initial: 50,
        max: 1000,
      },
    ],
  },
  cross: {
    group: 'Categories',
    title: 'Cross columns',
    hint: 'Add the combination of their values.',
    fields: [
      { ...columns('category'), fewest: 2 },
      { ...newName, placeholder: 'A × B' },
    ],
  },
  hash: {
    group: 'Categories',
    title: 'Hash categories',
    hint: 'Fold many values into fewer buckets.',
    fields: [
      columns('category'),
      {
        key: 'buckets',
        label: 'Buckets',
        reads: '# buckets',
        half: true,
        type: 'count',
        initial: 1024,
        min: 2,
        max: 65_000,
      },
    ],
  },
};
