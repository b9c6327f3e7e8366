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

export type Tab = (typeof TABS)[number];

/** The tab last chosen, and for which data set. It outlasts a visit to another screen. */
export const viewState = $state<{ dataset: string; tab: Tab }>({ dataset: '', tab: TABS[0] });
