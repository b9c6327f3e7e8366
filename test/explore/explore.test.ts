import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { samplePieces } from '../../app/explore/pieces.ts';
import { makeRows, testEngine } from '../support/engine.ts';

const { call, write } = testEngine();
const pad = (value) => String(value).padStart(2, '0');
const total = (counts) => counts.reduce((sum, count) => sum + count, 0);
const tally = (size, keys) => keys.reduce((counts, key) => (counts[key]++, counts), Array(size).fill(0));

describe('on more rows than a chunk holds', () => {
  const rows = makeRows(70_000, 1, (random, id) => {
    const east = random.below(2);
    return {
      id,
      side: id % 100 === 0 ? 'NULL' : ['west', ' east'][east],
      code: `c${random.below(1 + random.below(30))}`,
      amount: id % 50 === 0 ? '' : id === 1 ? 'oops' : id === 2 ? 1e9 : random.below(1000) + 500 * east,
      // The first of January 2024 was a Monday.
      when: id % 1000 === 0 ? '' : `2024-01-${pad(1 + (id % 10))} ${pad(id % 23)}:30`,
      day: `2023-${pad(1 + (id % 5))}-15`,
      clock: `${pad(1 + (id % 11))}15P`,
      lat: id % 500 === 0 ? 90 : id % 500 === 1 ? -9999 : (40 + random.fraction()).toFixed(4),
      lon: (10 + 8 * east + random.fraction()).toFixed(4),
    };
  });
  let data;
  before(async () => (data = (await call('importData', { data: write(rows) })).name));

  test('values beyond the profile are counted exactly', async () => {
    const values = await call('listValues', { data, column: 'code' });
    assert.equal(values.length, 30);
    for (const { value, count } of values)
      assert.equal(count, rows.filter(({ code }) => code === value).length);
    assert.ok(values.every(({ count }, at) => at === 0 || count <= values[at - 1].count));
  });

  test('the target is counted exactly in even ranges of a number, despite an outlier', async () => {
    const { classes, groups, rowsRead } = await call('breakDownTarget', {
      data,
      target: 'side',
      column: 'amount',
    });
    assert.equal(rowsRead, rows.length);
    const east = classes.findIndex((group) => group.value === 'east');
    const ranges = groups.filter(({ group }) => group.type === 'range');
    assert.equal(ranges.length, 10);
    for (const { group, counts } of ranges) {
      const within = rows.filter(
        ({ amount }) =>
          typeof amount === 'number' &&
          amount >= (group.from ?? -Infinity) &&
          amount < (group.to ?? Infinity),
      );
      assert.equal(total(counts), within.length);
      assert.equal(counts[east], within.filter(({ side }) => side === ' east').length);
      assert.ok(Math.abs(within.length / 6860 - 1) < 0.15);
    }
    const rest = groups.slice(10).map(({ group, counts }) => [group.type, total(counts), counts.at(-1)]);
    assert.deepEqual(rest, [
      ['other', 1, 0],
      ['missing', 1400, 700],
    ]);
  });

  test('a chosen class is told from the others in the values of a category', async () => {
    const { groups } = await call('breakDownTarget', {
      data,
      target: 'code',
      column: 'side',
      classes: ['c29'],
    });
    const west = rows.filter(({ side }) => side === 'west');
    const chosen = west.filter(({ code }) => code === 'c29').length;
    assert.deepEqual(groups.find(({ group }) => group.value === 'west').counts, [
      chosen,
      west.length - chosen,
      0,
    ]);
  });

  test('dates and times are counted by the parts that they have', async () => {
    const ids = rows.map(({ id }) => id);
    const dated = ids.filter((id) => id % 1000 !== 0);
    const when = await call('countTimes', { data, column: 'when' });
    assert.deepEqual(
      when.hours,
      tally(
        24,
        dated.map((id) => id % 23),
      ),
    );
    assert.deepEqual(
      when.weekdays,
      tally(
        7,
        dated.map((id) => (id % 10) % 7),
      ),
    );
    assert.equal(when.unreadRows, 70);
    const day = await call('countTimes', { data, column: 'day' });
    assert.deepEqual(
      [day.hours, day.months],
      [
        null,
        tally(
          12,
          ids.map((id) => id % 5),
        ),
      ],
    );
    const clock = await call('countTimes', { data, column: 'clock' });
    assert.deepEqual(
      [clock.hours, clock.weekdays],
      [
        tally(
          24,
          ids.map((id) => 13 + (id % 11)),
        ),
        null,
      ],
    );
    await assert.rejects(
      call('countTimes', { data, column: 'code' }),
      /"code" holds neither dates nor times/,
    );
  });

  test('the matrix is of a sample, leaves out the identifier, and is the same on any threads', async () => {
    const matrix = await call('associateColumns', { data, threads: 1 });
    assert.deepEqual([matrix.rowsRead, matrix.rows, matrix.unsuitedColumns], [30_000, 70_000, 1]);
    const cell = (row, column) => matrix.cells[matrix.columns.indexOf(row)][matrix.columns.indexOf(column)];
    assert.ok(cell('lon', 'side').value > 0.98);
    assert.ok(cell('code', 'side').value < 0.03);
    assert.deepEqual(await call('associateColumns', { data, threads: 2 }), matrix);
  });

  test('the map fits the bulk of the points, and its clusters are the two towns', async () => {
    const map = await call('mapPoints', { data, colourBy: 2 });
    assert.ok(map.bounds.south >= 40 && map.bounds.north <= 41);
    assert.equal(map.strays, map.latitudes.filter((latitude) => latitude === 90).length);
    assert.ok(map.strays > 0 && map.unplacedRows > 0);
    assert.equal(map.latitudes.length + map.unplacedRows, map.rowsRead);
    const towns = ({ groups, latitudes, longitudes }, name) =>
      new Set(
        groups.flatMap((group, at) => (latitudes[at] < 90 ? `${longitudes[at] > 15} ${name(group)}` : [])),
      );
    assert.equal(towns(map, String).size, 2);
    assert.equal(new Set(map.groups).size, 3);

    const classed = await call('mapPoints', { data, colourBy: 'side' });
    assert.deepEqual(
      towns(classed, (group) => classed.legend[group].value ?? 'none'),
      new Set(['true east', 'false west', 'true none', 'false none']),
    );
    await assert.rejects(call('mapPoints', { data, pair: 1 }), /only 1 pair of coordinates/);
  });

  test('rows are listed as written, across chunks and up to the end', async () => {
    for (const offset of [0, 65_500, 69_990, 70_000]) {
      const page = await call('listRows', { data, offset, firstColumn: 0, columnLimit: 4 });
      const cells = rows.slice(offset, offset + 100).map((row) => Object.values(row).slice(0, 4).map(String));
      assert.deepEqual(page.rows, cells);
    }
  });
});

test('of hundreds of columns, the matrix keeps those that go with the target', async () => {
  const rows = makeRows(200, 2, (random) => {
    const label = random.below(2);
    const noise = Array.from({ length: 200 }, (_, column) => [`n${column}`, random.below(9)]);
    return { ...Object.fromEntries(noise), signal: 5 * label + random.below(3), label };
  });
  const { columns, omittedColumns } = await call('associateColumns', { data: write(rows), target: 'label' });
  assert.deepEqual([columns.slice(0, 2), columns.length, omittedColumns], [['label', 'signal'], 60, 142]);
});

test('a sample of a huge data set reads few chunks, from end to end', () => {
  const chunks = Array.from({ length: 400 }, (_, index) => ({ index, rows: 60_000 }));
  const pieces = samplePieces({ chunks, rows: 24_000_000 }, 30_000);
  assert.equal(total(pieces.map(({ picks }) => new Set(picks).size)), 30_000);
  assert.ok(pieces.length === 64 && pieces[0].chunk < 7 && pieces.at(-1).chunk > 392);
  assert.ok(pieces.every(({ picks }) => picks[0] >= 0 && picks.at(-1) < 60_000));
});

test('a sample of many small chunks is as large as any other', () => {
  const chunks = Array.from({ length: 1000 }, (_, index) => ({ index, rows: 100 }));
  assert.equal(total(samplePieces({ chunks, rows: 100_000 }, 30_000).map(({ rows }) => rows)), 30_000);
});

test('coordinates are found by name and range together', async () => {
  const [north, west] = [(share) => 37 + share, (share) => -122 - share];
  async function pairsOf(columns) {
    const rows = makeRows(50, 3, (random) =>
      Object.fromEntries(Object.entries(columns).map(([name, make]) => [name, make(random.fraction())])),
    );
    const map = await call('mapPoints', { data: write(rows) });
    return map?.pairs.map(({ latitude, longitude }) => `${latitude}/${longitude}`) ?? [];
  }
  assert.deepEqual(
    await pairsOf({ Start_Lat: north, endLng: west, endLat: north, Start_Lng: west, X: west, Y: north }),
    ['Start_Lat/Start_Lng', 'endLat/endLng', 'Y/X'],
  );
  assert.deepEqual(await pairsOf({ LATITUDE: north, LONGITUDE: west, flat: north }), ['LATITUDE/LONGITUDE']);
  assert.deepEqual(await pairsOf({ lat: (share) => 4e6 + share, lon: west }), []);
  assert.deepEqual(await pairsOf({ x: (share) => share, y: (share) => share }), []);
  assert.deepEqual(await pairsOf({ x: (share) => Math.round(20 + 9 * share), y: north }), []);
});
