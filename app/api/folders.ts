/** The part of the API for a browser, which cannot open a file dialog on the engine's machine. */
import { z } from 'zod';
import { text } from './fields.ts';

export const folderSchemas = {
  listFolder: z.strictObject({ path: text.optional() }),
  locateFile: z.strictObject({ folder: text.optional(), name: text }),
};

export interface FolderListing {
  path: string;
  parent: string | null;
  /** Folders first, then files. */
  entries: { name: string; path: string; isFolder: boolean; bytes: number }[];
}

export interface FolderResults {
  listFolder: FolderListing;
  locateFile: { path: string; exists: boolean };
}
