export interface Task {
  title: string;
  /** In the folder of public data sets. It holds a `train` file and a `test` file. */
  folder: string;
  ending: 'csv' | 'csv.gz';
  target: string;
  exclude: string[];
}

const USUAL = { ending: 'csv', exclude: [] } satisfies Partial<Task>;
const PRECINCT = { ...USUAL, folder: 'nyc-parking', target: 'Violation Precinct' };

export const TASKS = {
  adult: { ...USUAL, title: 'Adult', folder: 'adult', target: 'income' },
  amazon: { ...USUAL, title: 'Amazon access', folder: 'amazon-access', target: 'ACTION' },
  airline: { ...USUAL, title: 'Airline delays', folder: 'airline-delays', target: 'dep_delayed_15min' },
  accidents: { ...USUAL, title: 'US accidents', folder: 'us-accidents', target: 'Severity' },
  county: {
    ...PRECINCT,
    title: 'NYC county, without the precinct columns',
    target: 'Violation County',
    exclude: ['Violation Precinct', 'Violation Location', 'Issuer Precinct'],
  },
  precinct: { ...PRECINCT, title: 'NYC precinct' },
  'precinct-without-issuer': {
    ...PRECINCT,
    title: 'NYC precinct, without Issuer Precinct',
    exclude: ['Issuer Precinct'],
  },
  crime: {
    title: 'SF crime, without Descript and Resolution',
    folder: 'sf-crime',
    ending: 'csv.gz',
    target: 'Category',
    exclude: ['Descript', 'Resolution'],
  },
} satisfies Record<string, Task>;

export type TaskName = keyof typeof TASKS;

export const TASK_NAMES = Object.keys(TASKS) as TaskName[];
