export const TABS = [
  'Findings',
  'Columns',
  'Target',
  'Time',
  'Associations',
  'Map',
  'Rows',
  'Recipe',
  'Rejected rows',
] as const;

/** What the Data screen shows, which outlasts a visit to another screen. */
export const viewState = $state<{ tab: (typeof TABS)[number] }>({ tab: 'Findings' });
