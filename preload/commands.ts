import type { FileKind } from './file-kinds.ts';

export type DocumentKind = Exclude<FileKind, 'pem'>;

export interface DesktopNotice {
  message: string;
  /** It tells of a process that died, or of one that died so often that it waits to be restarted. */
  cause?: 'death' | 'halt';
}

/** What the menus and the system ask of the page. */
export type DesktopCommand =
  | { type: 'showScreen'; screen: string }
  | { type: 'choose'; kind: DocumentKind | 'address' }
  /** Only data can be several paths. */
  | { type: 'open'; kind: DocumentKind; paths: string[] }
  | { type: 'exportModel' }
  | { type: 'recentFiles'; paths: string[] }
  | { type: 'notice'; notice: DesktopNotice };
