/** Who asks Google. The library's own search would end at the metadata address, so it runs only once a file is known. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type AuthClient, Compute, GoogleAuth, PassThroughClient } from 'google-auth-library';
import type { TaskControl } from '../common/progress.ts';
import { withRetries } from './retry.ts';
import type { RemoteOptions } from './types.ts';

const SCOPES = ['https://www.googleapis.com/auth/cloud-platform'];

/** Objects need no project. Without one, though, the library would look for it at the metadata address. */
export const NO_PROJECT = 'none';

const WHEN_ANONYMOUS =
  'No Google credentials were found. Run "gcloud auth application-default login", set ' +
  'GOOGLE_APPLICATION_CREDENTIALS to a key file, or on a Google Cloud machine give --cloud-metadata';

export interface Credentials {
  authClient: AuthClient;
  /** What to try if access is denied. */
  whenDenied: string;
}

/** The file that the library will take. */
function credentialsFile(): string | null {
  const { GOOGLE_APPLICATION_CREDENTIALS, CLOUDSDK_CONFIG, APPDATA, HOME } = process.env;
  if (GOOGLE_APPLICATION_CREDENTIALS) return GOOGLE_APPLICATION_CREDENTIALS;
  const settings = process.platform === 'win32' ? APPDATA : HOME && join(HOME, '.config');
  const folder = CLOUDSDK_CONFIG || (settings && join(settings, 'gcloud'));
  const path = folder && join(folder, 'application_default_credentials.json');
  return path && existsSync(path) ? path : null;
}

async function clientFromFile(path: string, signal: AbortSignal): Promise<AuthClient> {
  try {
    JSON.parse(await readFile(path, 'utf8'));
  } catch (cause) {
    // The parser's own message would quote the secret.
    throw new Error(cause instanceof SyntaxError ? 'it is not JSON' : 'the file cannot be read', { cause });
  }
  const clientOptions = { transporterOptions: { signal } };
  return new GoogleAuth({ projectId: NO_PROJECT, scopes: SCOPES, clientOptions }).getClient();
}

export async function findCredentials(control: TaskControl, options: RemoteOptions): Promise<Credentials> {
  const file = credentialsFile();
  if (file === null && !options.cloudMetadata) {
    return { authClient: new PassThroughClient(), whenDenied: WHEN_ANONYMOUS };
  }
  const source = file === null ? "this machine's service account" : `the credentials in ${file}`;
  const errand = { action: `sign in to Google with ${source}`, whenDenied: 'They may have expired' };
  // A token is fetched at once, so that a failure to sign in is not taken for a failure of the bucket.
  const authClient = await withRetries(control, errand, async ({ signal }) => {
    const aborted = new Promise<never>((_, reject) => signal.addEventListener('abort', reject));
    const signIn = async (): Promise<AuthClient> => {
      const client =
        file === null ? new Compute({ scopes: SCOPES }) : await clientFromFile(file, control.signal);
      await client.getAccessToken();
      return client;
    };
    return Promise.race([signIn(), aborted]);
  });
  return { authClient, whenDenied: `Check the bucket's permissions for ${source}` };
}
