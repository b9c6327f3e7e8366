import { makeRows } from '../support/engine.ts';

const COLOURS = ['red', 'green', 'blue', 'black', 'white'];
const two = (number) => String(number).padStart(2, '0');

/** Synthetic rows without a fault, whose columns tempt a false alarm. */
export function soundRows(count, seed) {
  return makeRows(count, seed, (random, index) => {
    const place = random.below(60);
    return {
      label: ['a', 'b', 'c'][random.below(3)],
      colour: COLOURS[random.below(5)],
      built: 1990 + random.below(30),
      children: random.below(5),
      gain: random.below(10) > 0 ? 0 : 200 + random.below(5000),
      price: Math.round(100 * Math.exp(6 * random.fraction() ** 3)) - 1,
      change: random.below(21) - 10,
      mostlyNo: index > 0 && random.below(100) > 0 ? 'no' : 'yes',
      alsoMostlyNo: index !== 1 && random.below(100) > 0 ? 'no' : 'yes',
      mostlyYes: random.below(3) > 0 ? 'yes' : 'no',
      seen: `20${10 + random.below(9)}-${two(1 + random.below(12))}-${two(1 + random.below(28))}`,
      time: `${two(random.below(24))}:${two(random.below(60))}`,
      lat: (40.5 + place / 200).toFixed(4),
      lon: (-74 + ((place * 37) % 60) / 200).toFixed(4),
    };
  });
}

/** Synthetic rows with faults of every kind that a recipe mends. The last 30 are duplicates. */
export function faultyRows() {
  const rows = soundRows(2000, 1).map((row, index) => {
    const label = index < 6 ? `rare-${index % 3}` : index % 10 === 0 ? 'b' : index % 10 === 1 ? 'c' : 'a';
    return {
      ...row,
      label: index % 200 === 107 ? '' : label,
      id: `T-${index}`,
      outcome: `after-${label}`,
      country: 'US',
      nothing: '',
      note: index % 50 === 0 ? `note ${index % 7}` : '',
      shade: row.colour === 'red' && index % 4 === 0 ? 'UNKNOWN' : COLOURS[index % 5],
      ward: 1 + (index % 37),
      wardCode: two(1 + (index % 37)).padStart(4, '0'),
      colourCode: `C${COLOURS.indexOf(row.colour)}`,
      built: index % 20 === 3 ? 0 : row.built,
      seen: index % 40 === 5 ? '1900-01-01' : row.seen,
      time: index % 100 === 9 ? '27:61' : row.time,
      weight: index % 8 === 2 && index % 3 === 0 ? 99999 : 50 + (index % 41),
      depth: index % 300 === 8 ? 'deep' : (index % 43) - 20,
      closed: index % 7 === 4 ? 'soon' : `2020-03-${two(1 + (index % 29))}`,
      lat: index % 250 === 40 ? '90.0' : row.lat,
    };
  });
  return [...rows, ...rows.slice(10, 40)];
}
