export { shorten } from '../../app/common/wording.ts';

/** Control characters, and those that reorder a line, could make a file's text drive the terminal. */
const UNSAFE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

export const NO_VALUE = '-';

export function harmless(text: string): string {
  return text.replace(
    UNSAFE,
    (character) => ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** In terminal cells. */
export function displayWidth(text: string): number {
  return [...text.replace(/\p{Mn}/gu, '').replace(DOUBLE_WIDTH, '  ')].length;
}

export function formatScore(score: number | null | undefined): string {
  return score?.toFixed(4) ?? NO_VALUE;
}

export function formatBytes(bytes: number): string {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes >= 1e6 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e3).toFixed(1)} kB`;
}

export function formatDuration(seconds: number): string {
  const whole = Math.ceil(seconds);
  return whole < 60 ? `${whole} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}
