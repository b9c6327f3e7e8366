import { protocol } from 'electron';
import { readPageFile, SECURITY_HEADERS } from '../../cli/serve/page-files.ts';

const SCHEME = 'riparian';
export const PAGE_URL = `${SCHEME}://app/`;

/** Must run before the app is ready. Unlike file://, the scheme gives the page an origin of its own. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function servePage(pageDirectory: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await readPageFile(pageDirectory, new URL(url).pathname) : null;
    if (file === null) return new Response('There is no such page.', { status: 404 });
    return new Response(file.content, { headers: { ...SECURITY_HEADERS, 'Content-Type': file.contentType } });
  });
}
