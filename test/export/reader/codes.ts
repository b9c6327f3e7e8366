/** From a row to its codes. Of the spellings in docs/values.md it knows plain numbers, 13:44 and ISO dates. */
const MINUTE = 60_000;
const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

function quantity(cell, format = 'number') {
  if (format === 'number') return /^-?\d+(\.\d+)?(e[-+]\d+)?$/.test(cell) ? Number(cell) : NaN;
  if (format === 'time') return Date.parse(`1970-01-01T${cell}Z`) / MINUTE;
  return /^\d{4}-/.test(cell) ? Date.parse(`${cell.replace(' ', 'T')}Z`) : NaN;
}

function parts(value, format) {
  const date = new Date(format === 'time' ? value * MINUTE : value);
  const [hour, minute] = [date.getUTCHours(), date.getUTCMinutes()];
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  const weekday = (date.getUTCDay() + 6) % 7;
  return { value, year, month, day, weekday, hour, minute, 'time-of-day': 60 * hour + minute };
}

const bare = (cell) =>
  cell
    .replace(/^="(.*)"$/, '$1')
    .trim()
    .normalize('NFC');

function meaning(cell) {
  if (/^(true|false|yes|no)$/i.test(bare(cell))) return bare(cell).toLowerCase();
  return Number.isNaN(quantity(bare(cell))) ? null : String(quantity(bare(cell)));
}

const plain = (cell) => meaning(cell) ?? bare(cell);
const below = (cuts, value) => cuts.filter((cut) => cut < value).length;

function find(texts, cell) {
  if (texts.includes(cell)) return texts.indexOf(cell);
  if (texts.map(bare).includes(bare(cell))) return texts.map(bare).indexOf(bare(cell));
  const alike = texts.filter((text) => meaning(cell) !== null && meaning(text) === meaning(cell));
  return alike.length === 1 ? texts.indexOf(alike[0]) : -1;
}

function hash(text) {
  const word = (x) => BigInt.asUintN(32, x);
  function mix(x) {
    x = word((x ^ (x >> 16n)) * 0x7feb352dn);
    x = word((x ^ (x >> 15n)) * 0x846ca68bn);
    return x ^ (x >> 16n);
  }
  const units = text.split('').map((unit) => BigInt(unit.charCodeAt(0)));
  return Number(units.reduce((hash, unit) => mix(word(hash + unit + 0x9e3779b9n)), mix(0x9e3779b9n)));
}

const clock = (minutes) => [Math.floor(minutes / 60), minutes % 60].map((n) => `0${n}`.slice(-2)).join(':');

const OF_QUANTITY = {
  linear: (value, { subtract, divide }) => (value - subtract) / divide,
  bins: (value, { cuts }) => 1 + below(cuts, value),
  within: (value, { min, max }, [cell]) => (value >= (min ?? value) && value <= (max ?? value) ? cell : ''),
  'time-part': (value, { format, part }) =>
    part === 'weekday' ? WEEKDAYS[parts(value, format).weekday] : parts(value, format)[part],
  'time-of-day'(value, { format, bins }) {
    const bin = Math.floor((parts(value, format)['time-of-day'] * bins) / 1440);
    return [bin, bin + 1].map((index) => clock(Math.ceil((index * 1440) / bins))).join('–');
  },
};

const OF_CELLS = {
  lookup([cell], { pairs, otherwise }) {
    const firsts = pairs.map(([first]) => first);
    return pairs[find(firsts, cell)]?.[1] ?? (cell && (otherwise ?? cell));
  },
  join: (cells) => (cells.some(Boolean) ? cells.map(plain).join(' × ') : ''),
  hash: ([cell], { buckets }) => cell && hash(plain(cell)) % buckets,
  nearest(cells, { centres }) {
    const point = cells.map((cell) => quantity(cell));
    const distances = Array.from({ length: centres.length / point.length }, (_, centre) =>
      Math.hypot(...point.map((value, axis) => value - centres[centre * point.length + axis])),
    );
    return point.includes(NaN) ? '' : 1 + distances.indexOf(Math.min(...distances));
  },
  /** Only to `local`, and only for a zone's name. */
  'time-zone'([cell, timeZone]) {
    const instant = quantity(cell, 'date');
    return timeZone && !Number.isNaN(instant) ? new Date(instant).toLocaleString('sv', { timeZone }) : '';
  },
};

function operate(operation, cells) {
  if (operation.type in OF_CELLS) return OF_CELLS[operation.type](cells, operation);
  const value = quantity(cells[0], operation.format);
  return Number.isNaN(value) ? '' : OF_QUANTITY[operation.type](value, operation, cells);
}

export function codesOf({ inputs, derivations, columns }, row) {
  const slots = inputs.map(({ name, missingWords }) => {
    const cell = String(row[name]).replace(/^[ \t]+|[ \t]+$/g, '');
    return missingWords.includes(cell) ? '' : cell;
  });
  for (const { from, operation } of derivations) {
    const cells = from.map((slot) => slots[slot]);
    slots.push(String(operate(operation, cells)));
  }
  return columns.flatMap(({ slot, format, features }) =>
    features.map(({ type, levels, cuts, part }) => {
      const cell = slots[slot];
      if (type === 'category') return find(levels, cell) >= 0 ? 2 + find(levels, cell) : Number(cell !== '');
      const value = quantity(cell, format);
      return Number.isNaN(value) ? 0 : 1 + below(cuts, parts(value, format)[part]);
    }),
  );
}
