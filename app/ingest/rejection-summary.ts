import { counted, formatCount } from '../common/wording.ts';
import type { RejectedRow } from './types.ts';

export const REJECTIONS_NAMED = 10;

export function describeRejection({ file, line, reason }: RejectedRow): string {
  return `Rejected line ${line}${file ? ` of ${file}` : ''}: ${reason}`;
}

/** Counts the rows that could not be read, and names the first few. */
export class RejectionSummary {
  count = 0;
  private readonly first: RejectedRow[] = [];

  /** `rows` may be just the first of `count`. */
  add(rows: RejectedRow[], count: number = rows.length): void {
    this.first.push(...rows.slice(0, REJECTIONS_NAMED - this.first.length));
    this.count += count;
  }

  warnings(): string[] {
    if (this.count === 0) return [];
    const lines = this.first.map(describeRejection);
    const more = this.count - this.first.length;
    return [
      `${counted(this.count, 'row')} could not be read.`,
      ...lines,
      ...(more ? [`And ${formatCount(more)} more.`] : []),
    ];
  }
}
