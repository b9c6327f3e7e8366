import type { Group } from '../../app/explore/types.ts';

/** Okabe and Ito's colours for colour-blind readers, with a darker yellow and a violet for black. */
const PALETTE = ['#1f83c4', '#e69f00', '#009e73', '#cc79a7', '#7cc7f0', '#d55e00', '#d6cc3a', '#8565dc'];
const OTHER = '#9aa3aa99';
const MISSING = '#5d666d';

export const MOST_COLOURS = PALETTE.length;

export function groupColours(groups: Group[]): string[] {
  return groups.map(({ type }, at) =>
    type === 'other' ? OTHER : type === 'missing' ? MISSING : PALETTE[at],
  );
}
