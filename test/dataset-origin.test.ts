import assert from 'node:assert/strict';
import { test } from 'node:test';
import { labelOf } from '../renderer/data/dataset-origin.ts';

function labels(sources) {
  const all = Object.entries(sources).map(([name, source]) => ({ name, source }));
  return all.map((dataset) => labelOf(dataset, all));
}

test('data sets from files of one name are told apart by the nearest folder that differs', () => {
  assert.deepEqual(
    labels({ train: '/a/cars/train.csv', 'train-2': 'C:\\boats\\train.csv.gz', test: '/a/test.csv' }),
    ['train (cars)', 'train-2 (boats)', 'test'],
  );
  assert.deepEqual(labels({ x: '/2023/raw/x.csv', 'x-2': '/2024/raw/x.csv' }), ['x (2023)', 'x-2 (2024)']);
  assert.deepEqual(labels({ x: '/a/x.csv', 'x-2': '/a/x.tsv' }), ['x (x.csv)', 'x-2 (x.tsv)']);
});

test('names that tell their files apart stand alone', () => {
  assert.deepEqual(labels({ 'x-2023': '/a/x-2023.csv', 'x-2024': '/b/x-2024.csv' }), ['x-2023', 'x-2024']);
  assert.deepEqual(labels({ cars: '/a/train.csv', 'train-2': '/b/train.csv' }), ['cars', 'train-2']);
});
