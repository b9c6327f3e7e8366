const MONTH_NAME = new Intl.DateTimeFormat('en-US', { month: 'long', timeZone: 'UTC' });

const dayOf = (day: number, month: number): string =>
  `${day} ${MONTH_NAME.format(Date.UTC(2000, month - 1))}`;

/** The first of the dates that is another day in each order, with those two days. */
export function twoReadings(dates: string[]): { text: string; dayFirst: string; monthFirst: string } | null {
  for (const text of dates) {
    const [first, second] = /^(\d\d?)\D(\d\d?)\D/.exec(text)?.slice(1).map(Number) ?? [];
    if (first !== second && [first, second].every((part) => part >= 1 && part <= 12))
      return { text, dayFirst: dayOf(first, second), monthFirst: dayOf(second, first) };
  }
  return null;
}
