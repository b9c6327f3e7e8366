/** Which objects of a bucket a folder or a pattern stands for. */
import picomatch from 'picomatch';

const WILDCARD = /[*?[{]/;

const naturally = new Intl.Collator('en', { numeric: true });

/** `part-2` comes before `part-10`. */
export const compareNames = naturally.compare;

export function isPattern(name: string): boolean {
  return WILDCARD.test(name);
}

export interface Selection {
  /** What to list. */
  prefix: string;
  includes(objectName: string): boolean;
}

/** Such as `_SUCCESS`, `_temporary/…`, `.part-0.crc`, and the empty objects that stand for folders. */
function isBookkeeping(relativeName: string): boolean {
  return /(^|\/)([_.][^/=]*(\/|$)|$)|(\.crc|_\$folder\$)$/.test(relativeName);
}

export function selectFolder(name: string): Selection {
  const prefix = name === '' || name.endsWith('/') ? name : `${name}/`;
  return { prefix, includes: (objectName) => !isBookkeeping(objectName.slice(prefix.length)) };
}

/** A pattern that matches a folder takes all that is in it. */
export function selectPattern(pattern: string): Selection {
  const prefix = pattern.slice(0, pattern.search(WILDCARD));
  const folderLength = prefix.lastIndexOf('/') + 1;
  // Brackets of this kind are common in names, and would be read as a group.
  const glob = pattern.slice(folderLength).replace(/\/$/, '').replace(/[()|]/g, '\\$&');
  const matches = picomatch([glob, `${glob}/**`], { nonegate: true, windows: false });
  return {
    prefix,
    includes(objectName) {
      const relativeName = objectName.slice(folderLength);
      return !isBookkeeping(relativeName) && matches(relativeName);
    },
  };
}
