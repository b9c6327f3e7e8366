/** onnxruntime in a Python process, and Riparian's own scorer to compare it with. */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { after } from 'node:test';
import { exportOnnx } from '../../app/export/onnx/export-onnx.ts';
import { createScorer } from '../../app/model/model.ts';
import { ColumnEncoder } from '../../app/recipe/column-encoder.ts';
import { Preparer } from '../../app/recipe/prepare/preparer.ts';
import { featureShapes, rowStride } from '../../app/recipe/recipe.ts';

export const ROOT = join(import.meta.dirname, '../..');
const VENV = join(ROOT, '.cache/venv');
const onWindows = process.platform === 'win32';
export const PYTHON = join(VENV, onWindows ? 'Scripts/python.exe' : 'bin/python');

function install() {
  const isThere = 'from importlib.util import find_spec as f; assert f("onnx") and f("onnxruntime")';
  try {
    execFileSync(PYTHON, ['-c', isThere], { stdio: 'ignore' });
  } catch {
    try {
      if (!existsSync(PYTHON)) execFileSync(onWindows ? 'python' : 'python3', ['-m', 'venv', VENV]);
      execFileSync(PYTHON, [
        '-m',
        'pip',
        'install',
        '--quiet',
        '-r',
        join(ROOT, 'test/oracle/requirements.txt'),
      ]);
    } catch (cause) {
      throw new Error('These tests need Python with venv and pip, to install onnxruntime.', { cause });
    }
  }
}

export function ownCodes(recipe, rows) {
  const preparer = new Preparer(recipe);
  const encoders = recipe.columns.map((column) => new ColumnEncoder(column));
  const stride = rowStride(featureShapes(recipe).length);
  const codes = new Uint16Array(rows.length * stride);
  rows.forEach((row, index) => {
    const cells = preparer.row(recipe.inputs.map(({ name }) => row[name]));
    let offset = index * stride;
    encoders.forEach((encoder, column) => {
      encoder.encode(cells[recipe.columns[column].slot], codes, offset);
      offset += encoder.width;
    });
  });
  return codes;
}

function ownPredictions(model, rows) {
  const predictions = [];
  createScorer(model).score(ownCodes(model.recipe, rows), rows.length, (_, predicted, probabilities) => {
    predictions.push({ predicted, probabilities: [...probabilities] });
  });
  return predictions;
}

const TOLERANCE = 1e-7;

export function testRuntime() {
  install();
  const folder = mkdtempSync(join(tmpdir(), 'riparian-onnx-'));
  const python = spawn(PYTHON, [join(import.meta.dirname, 'run.py')], { stdio: ['pipe', 'pipe', 'inherit'] });
  const replies = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
  after(() => {
    python.stdin.end();
    rmSync(folder, { recursive: true, force: true });
  });

  /** Each feed gives `outputs`, or an `error`. */
  async function run(bytes, feeds) {
    const path = join(folder, 'model.onnx');
    writeFileSync(path, bytes);
    python.stdin.write(`${JSON.stringify({ path, feeds })}\n`);
    const reply = JSON.parse((await replies.next()).value ?? '{"error": "Python ended."}');
    assert.equal(reply.error, undefined);
    return reply;
  }

  /** Exports a model, and makes one call for each list of rows. */
  async function score(model, ...calls) {
    const exported = await exportOnnx(model);
    const feedOf = (rows) =>
      Object.fromEntries(exported.inputs.map(({ name }) => [name, rows.map((row) => row[name])]));
    return { exported, ...(await run(exported.bytes, calls.map(feedOf))) };
  }

  /** The graph gives Riparian's probabilities in every row, and its label unless two classes tie. */
  async function assertAgrees(model, ...calls) {
    const reply = await score(model, ...calls);
    calls.forEach((rows, call) => {
      assert.equal(reply.runs[call].error, undefined);
      const [labels, probabilities] = reply.runs[call].outputs;
      assert.equal(labels.length, rows.length);
      ownPredictions(model, rows).forEach((own, row) => {
        const gaps = own.probabilities.map((value, label) => Math.abs(value - probabilities[row][label]));
        const chosen = own.probabilities[model.labels.indexOf(labels[row])];
        if (!(Math.max(...gaps) < TOLERANCE && own.probabilities[own.predicted] - chosen < 1e-12))
          assert.fail(`"${labels[row]}" is off by ${Math.max(...gaps)} in ${JSON.stringify(rows[row])}`);
      });
    });
    return reply;
  }
  return { run, score, assertAgrees };
}
