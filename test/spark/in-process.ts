/** Stands in for Spark and its Python driver: a file is a split, and tasks run here, one after another. */
import { closeSync, mkdtempSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unpack, writeRecord } from '../../app/spark/packing.ts';
import { ALL_STEPS } from '../../app/spark/steps/all-steps.ts';

export function inProcessDriver(prefix) {
  const folder = mkdtempSync(prefix);
  const collections = new Map();
  const stages = [];

  function split({ name, paths }) {
    collections.set(name, paths);
    return paths.map((path) => ({ path, start: 0, bytes: statSync(path).size }));
  }

  async function run({ from, into, newline, tasks }) {
    const { step, setup, items } = unpack(readFileSync(join(folder, 'setup')));
    stages.push(step);
    const paths = Array.from({ length: into?.partitions ?? 0 }, (_, at) =>
      join(folder, `${into.name} ${at}`),
    );
    const files = [...paths, join(folder, 'results')].map((path) => openSync(path, 'w'));
    const send = (partition, record) => writeRecord(files[partition], partition, record);
    // A shuffle keeps no order.
    for (const task of tasks.toReversed()) {
      const input = collections.get(from)[task];
      const lines = newline ? readFileSync(input, 'utf8').split(newline).length - 1 : 0;
      const context = { input, lines, send, checkpoint() {} };
      const result = await ALL_STEPS.find(({ name }) => name === step).run(setup, items[task], context);
      send(paths.length, { task, result });
    }
    files.forEach((file) => closeSync(file));
    if (into) collections.set(into.name, paths);
  }
  return { folder, stages, ask: async (method, request) => ({ split, run })[method](request) };
}
