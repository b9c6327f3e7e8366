import type { BrowserWindow } from 'electron';
import { z } from 'zod';
import { kafkaSchemas } from '../../app/api/kafka.ts';
import { CHANNELS } from '../../preload/bridge.ts';
import { handleFromPage } from '../page/trusted-ipc.ts';
import type { SecretStore } from './secret-store.ts';

/** Blanks are allowed, because the page also asks about a form that is half filled in. */
const connection = z.object({
  name: z.string(),
  brokers: z.array(z.string()),
  sasl: z
    .object({ mechanism: z.enum(['plain', 'scram-sha-256', 'scram-sha-512']), username: z.string() })
    .optional(),
  tls: kafkaSchemas.saveConnection.shape.tls,
});
const secrets = z.strictObject({ password: z.string().min(1), keyPassphrase: z.string().min(1) }).partial();

/** The page can hand secrets in and ask which there are. No channel hands one out. */
export function connectSecrets(window: BrowserWindow, store: () => SecretStore): void {
  handleFromPage(window, CHANNELS.keepSecrets, z.tuple([connection, secrets]), (given) =>
    store().keepSecrets(...given),
  );
  handleFromPage(window, CHANNELS.describeSecrets, connection, (saved) => store().describeSecrets(saved));
}
