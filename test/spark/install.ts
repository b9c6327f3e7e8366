import { spawnSync } from 'node:child_process';
import { installPeer, PYTHON } from '../../bench/peers/install.ts';

/** Returns a Python that has the pinned pyspark. The benchmark shares it, since it is large. */
export function installSpark() {
  if (spawnSync('java', ['-version']).status !== 0) throw new Error('These tests need Java 17 or later.');
  try {
    installPeer('spark');
  } catch (cause) {
    throw new Error('These tests need Python 3 with venv and pip, to install pyspark.', { cause });
  }
  return PYTHON;
}
