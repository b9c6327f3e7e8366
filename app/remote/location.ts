import { UserError } from '../common/errors.ts';

/** File systems allow 255 bytes. */
const MOST_NAME_BYTES = 200;

export function isRemote(location: string): boolean {
  return /^(https?|gs):\/\//i.test(location);
}

export function isCloudStorage(location: string): boolean {
  return /^gs:\/\//i.test(location);
}

/** As in Google's tools, the name is taken literally: `%20`, `?` and `#` are not URL syntax. */
export function parseCloudLocation(location: string): { bucket: string; name: string } {
  const [, bucket, name = ''] = /^gs:\/\/([a-z0-9][\w.-]*)(?:\/(.*))?$/is.exec(location) ?? [];
  if (!bucket) throw new UserError(`${location} names no bucket. Write it as gs://BUCKET/NAME.`);
  return { bucket, name };
}

/** For showing and storing: a password or a signed query is a secret. */
export function withoutSecrets(location: string): string {
  if (!/^https?:\/\//i.test(location)) return location;
  return location.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');
}

/** The last part of an object's name, as a file name that stays in its folder on every system. */
export function safeBaseName(objectName: string): string {
  const base = objectName.slice(objectName.lastIndexOf('/') + 1);
  const characters = [...base.replace(/[\p{Cc}\\:*?"<>|]/gu, '_').replace(/[. ]+$/, '')];
  // The end is kept, for its extension.
  while (Buffer.byteLength(characters.join('')) > MOST_NAME_BYTES) characters.shift();
  const name = characters.join('') || 'download';
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name;
}
