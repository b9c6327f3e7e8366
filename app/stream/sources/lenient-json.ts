/** A string, which must be left alone; what Python writes for a float that is not finite; or a long integer. */
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|(NaN|-?Infinity)|(?<![\d.eE+-])(-?\d{16,})(?![\d.eE])/g;

function mend(text: string): string {
  return text.replace(TOKENS, (token, notFinite, digits) =>
    notFinite ? 'null' : digits ? `"${digits}"` : token,
  );
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Looks into a row, or a batch of rows. */
function hasRoundedInteger(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (depth === 0 || !isObject(value)) return false;
  for (const key in value) {
    if (typeof value[key] !== 'string' && hasRoundedInteger(value[key], depth - 1)) return true;
  }
  return false;
}

/**
 * JSON as senders write it: a bare NaN is null, and an integer too long for a double keeps its digits,
 * as text. Undefined if it is not JSON.
 */
export function parseJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    if (!hasRoundedInteger(value, 2)) return value;
  } catch {
    // It may still be mended.
  }
  try {
    return JSON.parse(mend(text));
  } catch {
    return undefined;
  }
}

/** A value of a message as the text that a CSV file would hold. */
export function cellText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (typeof value !== 'object') return String(value);
  try {
    return JSON.stringify(value);
  } catch {
    // Nested too deeply to write.
    return '[…]';
  }
}
