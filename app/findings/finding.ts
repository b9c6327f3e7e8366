/** What the checks share in writing a finding. */
import { counted, formatShare } from '../common/wording.ts';
import type { Step } from '../recipe/definition.ts';
import { NOTICEABLE_SHARE } from './thresholds.ts';
import type { Finding, Remedy, Severity } from './types.ts';

type Essentials = Pick<Finding, 'kind' | 'severity' | 'evidence' | 'rows'>;

export function finding(parts: Essentials & Partial<Finding>): Finding {
  return { columns: [], examples: [], sampled: false, remedies: [], needsJudgement: false, ...parts };
}

export function addSteps(label: string, ...steps: Step[]): Remedy {
  return { label, type: 'steps', steps };
}

export function dropColumn(name: string): Remedy {
  return addSteps('Drop column', { step: 'drop-columns', columns: [name] });
}

export function severityOf(rows: number, tableRows: number): Severity {
  return rows >= NOTICEABLE_SHARE * tableRows ? 'moderate' : 'minor';
}

/** It never rounds to none or to all when that is not so. */
export function shareOf(part: number, whole: number): string {
  const share = formatShare(part / Math.max(1, whole));
  if (share === '0%' && part > 0) return '<0.1%';
  return share === '100%' && part < whole ? '>99.9%' : share;
}

/** As "1,200 rows (3.5%)". */
export function rowsAndShare(rows: number, tableRows: number): string {
  return `${counted(rows, 'row')} (${shareOf(rows, tableRows)})`;
}
