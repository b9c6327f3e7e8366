/** The built page, as both the server and the desktop window hand it out. */
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

export const SECURITY_HEADERS = {
  'Content-Security-Policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'Cache-Control': 'no-store',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
]);

/** A plain name, never decoded, so that no path can lead out of the folder. */
const ASSET_PATH = /^\/assets\/[\w-]+\.\w+$/;

export interface PageFile {
  contentType: string;
  content: string;
}

export async function readPageFile(pageDirectory: string, urlPath: string): Promise<PageFile | null> {
  if (urlPath !== '/' && !ASSET_PATH.test(urlPath)) return null;
  const path = join(pageDirectory, urlPath === '/' ? 'index.html' : urlPath);
  const contentType = CONTENT_TYPES.get(extname(path));
  if (contentType === undefined) return null;
  const content = await readFile(path, 'utf8').catch(() => null);
  return content === null ? null : { contentType, content };
}
