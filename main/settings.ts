import { readFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from '../app/common/atomic-file.ts';

const VERSION = 1;

const size = z.int().positive();
const bounds = z.object({ x: z.int(), y: z.int(), width: size, height: size });

/** A damaged entry costs only itself. */
const valuesSchema = z.object({
  window: z.object({ bounds, isMaximized: z.boolean() }).optional().catch(undefined),
  /** Absent for the default one. */
  workspace: z.string().min(1).optional().catch(undefined),
  /** Where the last file dialog ended. */
  lastFolder: z.string().min(1).optional().catch(undefined),
  recentFiles: z.array(z.string()).catch([]),
});
type Values = z.infer<typeof valuesSchema>;

function readStored(path: string): { version?: unknown } {
  try {
    return z.looseObject({}).parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return {};
  }
}

/** What the app remembers between launches. None of it is worth refusing to start for. */
export class Settings {
  values: Values;
  /** Resolves when every change so far has been written, or has failed to be. */
  saved: Promise<void> = Promise.resolve();

  readonly #path: string;
  readonly #onError: (error: unknown) => void;
  /** The file of a later release is neither read nor overwritten. */
  readonly #isNewer: boolean;

  constructor(path: string, onError: (error: unknown) => void) {
    const stored = readStored(path);
    this.#path = path;
    this.#onError = onError;
    this.#isNewer = Number(stored.version) > VERSION;
    this.values = valuesSchema.parse(this.#isNewer ? {} : stored);
  }

  change(changes: Partial<Values>): void {
    this.values = { ...this.values, ...changes };
    if (!this.#isNewer) this.saved = this.saved.then(() => this.#write()).catch(this.#onError);
  }

  async #write(): Promise<void> {
    const text = JSON.stringify({ version: VERSION, ...this.values }, null, 2);
    await mkdir(dirname(this.#path), { recursive: true });
    await writeAtomically(this.#path, (file) => file.writeFile(`${text}\n`));
  }
}
