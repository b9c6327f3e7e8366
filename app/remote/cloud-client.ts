import { type Bucket, Storage } from '@google-cloud/storage';
import type { GaxiosOptions, GaxiosResponse } from 'gaxios';
import { type AuthClient, PassThroughClient } from 'google-auth-library';
import type { TaskControl } from '../common/progress.ts';
import { findCredentials, NO_PROJECT } from './cloud-credentials.ts';
import type { RemoteOptions } from './types.ts';

export interface CloudClient {
  whenDenied: string;
  /** Its requests end when the signal is aborted. */
  bucket(name: string, signal: AbortSignal): Bucket;
}

/** Google's client takes no signal, but all its requests pass through here. */
class AbortableClient extends PassThroughClient {
  private readonly client: AuthClient;
  private readonly signal: AbortSignal;

  constructor(client: AuthClient, signal: AbortSignal) {
    super();
    this.client = client;
    this.signal = signal;
  }

  override request<T>(options: GaxiosOptions): Promise<GaxiosResponse<T>> {
    return this.client.request<T>({ ...options, signal: this.signal });
  }
}

export async function connectToCloud(control: TaskControl, options: RemoteOptions): Promise<CloudClient> {
  const { authClient, whenDenied } = await findCredentials(control, options);
  return {
    whenDenied,
    bucket: (name, signal) =>
      new Storage({
        authClient: new AbortableClient(authClient, signal),
        projectId: NO_PROJECT,
        useAuthWithCustomEndpoint: true,
        // Its own retries could be neither cancelled nor reported.
        retryOptions: { autoRetry: false, retryableErrorFn: () => false },
      }).bucket(name),
  };
}
