/**
 * A `.riparian` file, all little-endian:
 *
 *   "RIPARIAN" | format version (4 bytes) | length of the JSON (4 bytes) | JSON | arrays | SHA-256 of all before
 *
 * It holds data and nothing else. See docs/model-file.md.
 */
import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import { bytesOf, sharedArray, sum } from '../common/arrays.ts';
import { writeAtomically } from '../common/atomic-file.ts';
import { UserError } from '../common/errors.ts';
import { featureShapes } from '../recipe/recipe.ts';
import { learnerNamed, type Model } from './model.ts';
import { type ModelDescription, parseDescription } from './model-schema.ts';

export const MODEL_FORMAT_VERSION = 2;

const MAGIC = Buffer.from('RIPARIAN');
const VERSION_OFFSET = 8;
const JSON_LENGTH_OFFSET = 12;
const HEADER_BYTES = 16;
const CHECKSUM_BYTES = 32;

/** Returns the size of the file. */
export async function writeModelFile(path: string, model: Model): Promise<number> {
  const { arrays, ...classifier } = model.classifier;
  const description: ModelDescription = {
    ...model,
    classifier: { ...classifier, arrayLengths: arrays.map(({ length }) => length) },
  };
  const json = Buffer.from(JSON.stringify(description));
  const header = Buffer.concat([MAGIC], HEADER_BYTES);
  header.writeUInt32LE(MODEL_FORMAT_VERSION, VERSION_OFFSET);
  header.writeUInt32LE(json.length, JSON_LENGTH_OFFSET);

  const parts = [header, json, ...arrays.map(bytesOf)];
  await writeAtomically(path, async (file) => {
    const checksum = createHash('sha256');
    for (const part of parts) {
      checksum.update(part);
      await file.writeFile(part);
    }
    await file.writeFile(checksum.digest());
  });
  return sum(parts.map(({ length }) => length)) + CHECKSUM_BYTES;
}

/** By its start alone, so a damaged one counts. */
export async function isModelFile(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    return (await file.read(Buffer.alloc(MAGIC.length))).buffer.equals(MAGIC);
  } finally {
    await file.close();
  }
}

export async function readModelFile(path: string): Promise<Model> {
  const file = await open(path);
  try {
    return await readModel(file, path);
  } finally {
    await file.close();
  }
}

async function readModel(file: FileHandle, path: string): Promise<Model> {
  const damaged = (cause: string): UserError => new UserError(`The model file ${path} is damaged: ${cause}.`);
  const status = await file.stat();
  const checksum = createHash('sha256');

  async function fill(bytes: Buffer): Promise<Buffer> {
    const { bytesRead } = await file.read(bytes, 0, bytes.length);
    checksum.update(bytes);
    return bytes.subarray(0, bytesRead);
  }

  const header = status.isFile() ? await fill(Buffer.alloc(HEADER_BYTES)) : Buffer.alloc(0);
  if (!header.subarray(0, MAGIC.length).equals(MAGIC)) {
    throw new UserError(`${path} is not a Riparian model file, or its start is damaged.`);
  }
  if (header.length < HEADER_BYTES) throw damaged('it is cut short');
  const version = header.readUInt32LE(VERSION_OFFSET);
  if (version > MODEL_FORMAT_VERSION) {
    throw new UserError(
      `The model file ${path} was written by a newer Riparian (format version ${version}; this one reads up to ` +
        `${MODEL_FORMAT_VERSION}). Update Riparian to open it.`,
    );
  }
  const jsonLength = header.readUInt32LE(JSON_LENGTH_OFFSET);
  const arrayBytes = status.size - HEADER_BYTES - jsonLength - CHECKSUM_BYTES;
  if (arrayBytes < 0) throw damaged('it is cut short');

  const description = parseDescription((await fill(Buffer.alloc(jsonLength))).toString(), version);
  if (!description) throw damaged('its description cannot be read');
  const { arrayLengths, ...classifier } = description.classifier;
  if (4 * sum(arrayLengths) !== arrayBytes) throw damaged('it is cut short, or has bytes added');
  const arrays = arrayLengths.map((length) => sharedArray(Int32Array, length));
  for (const array of arrays) await fill(bytesOf(array));
  const { buffer: stored } = await file.read(Buffer.alloc(CHECKSUM_BYTES), 0, CHECKSUM_BYTES);
  if (!stored.equals(checksum.digest())) throw damaged('its checksum does not match');

  const model: Model = { ...description, classifier: { ...classifier, arrays } };
  const features = featureShapes(model.recipe);
  if (!learnerNamed(classifier.learner).isSound(model.classifier, features, model.labels.length)) {
    throw damaged('its parts do not fit together');
  }
  return model;
}
