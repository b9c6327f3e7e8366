/** Google's client, with credentials that are looked for on this machine's disk only, unless told otherwise. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { type Bucket, Storage } from '@google-cloud/storage';
import { type AuthClient, Compute, GoogleAuth, PassThroughClient } from 'google-auth-library';
import type { TaskControl } from '../common/progress.ts';
import { withRetries } from './retry.ts';
import type { RemoteOptions } from './types.ts';

const SCOPES = ['https://www.googleapis.com/auth/cloud-platform'];

/** Objects need no project. Without one, though, the client would look for it at the metadata address. */
const NO_PROJECT = 'none';

const WHEN_ANONYMOUS =
  'No Google credentials were found. Run "gcloud auth application-default login", set ' +
  'GOOGLE_APPLICATION_CREDENTIALS to a key file, or on a Google Cloud machine give --cloud-metadata';

export interface CloudClient {
  whenDenied: string;
  /** Its requests end when the signal is aborted. */
  bucket(name: string, signal: AbortSignal): Bucket;
}

/** Where Google's client will look first, and then next. */
function credentialsFile(): string | null {
  const { GOOGLE_APPLICATION_CREDENTIALS, CLOUDSDK_CONFIG, APPDATA = '' } = process.env;
  if (GOOGLE_APPLICATION_CREDENTIALS) return GOOGLE_APPLICATION_CREDENTIALS;
  const settings = process.platform === 'win32' ? APPDATA : join(homedir(), '.config');
  const path = join(CLOUDSDK_CONFIG || join(settings, 'gcloud'), 'application_default_credentials.json');
  return existsSync(path) ? path : null;
}

/** Given the file's contents, the library has no cause to look any further. */
async function clientFromFile(path: string, signal: AbortSignal): Promise<AuthClient> {
  const auth = new GoogleAuth({ projectId: NO_PROJECT, scopes: SCOPES });
  const text = await readFile(path, 'utf8');
  return auth.fromJSON(parseCredentials(text), { transporterOptions: { signal } });
}

function parseCredentials(text: string): object {
  try {
    return JSON.parse(text) as object;
  } catch {
    // The parser's message would quote the secret.
    throw new Error('it is not JSON');
  }
}

/** Gets a token at once, so that a failure to sign in is not taken for a failure of the bucket. */
function signIn(
  control: TaskControl,
  source: string,
  createClient: () => Promise<AuthClient>,
): Promise<AuthClient> {
  const errand = {
    action: `sign in to Google with ${source}`,
    whenDenied: 'The credentials may have expired',
  };
  return withRetries(control, errand, async ({ signal }) => {
    const aborted = new Promise<never>((_, reject) => signal.addEventListener('abort', reject));
    const signedIn = createClient().then(async (client) => {
      await client.getAccessToken();
      return client;
    });
    return Promise.race([signedIn, aborted]);
  });
}

async function findCredentials(
  control: TaskControl,
  { cloudMetadata }: RemoteOptions,
): Promise<{ authClient: AuthClient; whenDenied: string }> {
  const file = credentialsFile();
  if (file === null && !cloudMetadata)
    return { authClient: new PassThroughClient(), whenDenied: WHEN_ANONYMOUS };
  const source = file === null ? "this machine's service account" : `the credentials in ${file}`;
  const authClient = await signIn(control, source, async () =>
    file === null ? new Compute({ scopes: SCOPES }) : clientFromFile(file, control.signal),
  );
  return { authClient, whenDenied: `Check the bucket's permissions for ${source}` };
}

export async function connectToCloud(control: TaskControl, options: RemoteOptions): Promise<CloudClient> {
  const { authClient, whenDenied } = await findCredentials(control, options);
  return {
    whenDenied,
    bucket(name, signal) {
      const storage = new Storage({
        authClient,
        projectId: NO_PROJECT,
        useAuthWithCustomEndpoint: true,
        // Its retries could be neither cancelled nor reported.
        retryOptions: { autoRetry: false },
      });
      storage.interceptors.push({ resolved: async (request) => Object.assign(request, { signal }) });
      return storage.bucket(name);
    },
  };
}
