export const SCREENS = ['Data', 'Train', 'Models', 'Kafka', 'Live'] as const;
export type Screen = (typeof SCREENS)[number];

export const navigation = $state<{ screen: Screen }>({ screen: 'Data' });
