/** In English, German, French and Spanish. */
const NAMES = [
  'january januar jänner janvier enero',
  'february februar février febrero',
  'march märz mrz mars marzo',
  'april avril abril',
  'may mai mayo',
  'june juni juin junio',
  'july juli juillet julio',
  'august août agosto',
  'september septembre septiembre',
  'october oktober octobre octubre',
  'november novembre noviembre',
  'december dezember décembre diciembre',
];

export const MONTHS = new Map<string, number>();
NAMES.forEach((names, index) => {
  for (const name of names.split(' ')) {
    for (const form of [name, name.slice(0, 3), name.slice(0, 4)])
      MONTHS.set(form, (MONTHS.get(form) ?? index + 1) === index + 1 ? index + 1 : NaN);
  }
});

/** From 1 to 12 for a month's name, or its first three or four letters; otherwise NaN. */
export function monthNumber(name: string): number {
  return MONTHS.get(name.toLowerCase()) ?? NaN;
}
