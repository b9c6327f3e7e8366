import { safeStorage } from 'electron';

/** Chromium marks with this what it encrypted on Linux with its built-in key, which everybody has. */
const BUILT_IN_KEY_MARK = 'v10';

// Electron 46 has only the asynchronous calls, and Electron 25 only the others.
const isAsynchronous = (): boolean => 'encryptStringAsync' in safeStorage;

/** Null where the system has no key of its own to encrypt with. */
export async function encrypt(text: string): Promise<Buffer | null> {
  const onLinux = process.platform === 'linux';
  if (onLinux && safeStorage.getSelectedStorageBackend?.() === 'basic_text') return null;
  try {
    const bytes = isAsynchronous()
      ? await safeStorage.encryptStringAsync(text)
      : safeStorage.encryptString(text);
    return onLinux && bytes.toString('latin1').startsWith(BUILT_IN_KEY_MARK) ? null : bytes;
  } catch {
    return null;
  }
}

/** Null if the key is locked or gone. */
export async function decrypt(bytes: Buffer): Promise<string | null> {
  try {
    return isAsynchronous()
      ? (await safeStorage.decryptStringAsync(bytes)).result
      : safeStorage.decryptString(bytes);
  } catch {
    return null;
  }
}
