export const SCREENS = ['Data', 'Train', 'Models', 'Live'] as const;
export type Screen = (typeof SCREENS)[number];

export const navigation = $state<{ screen: Screen }>({ screen: 'Data' });
