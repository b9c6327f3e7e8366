export const SCREENS = ['Data', 'Train', 'Models', 'Kafka', 'Live', 'Workspace'] as const;
export type Screen = (typeof SCREENS)[number];

export const navigation = $state<{ screen: Screen }>({ screen: 'Data' });
