import type { Results } from '../../app/api.ts';
import { counted, formatCount, shorten } from '../../app/common/wording.ts';
import type { Finding, FindingGroup, Findings } from '../../app/findings/types.ts';
import { harmless } from './text.ts';

const LONGEST_VALUE = 24;

function describeFinding({
  columns,
  evidence,
  examples,
  sampled,
  remedies,
  needsJudgement,
}: Finding): string[] {
  const subject = columns.length > 0 ? `${columns.join(', ')}: ` : '';
  const values = examples.map(
    ({ value, count }) => `${shorten(value, LONGEST_VALUE)} (${formatCount(count)})`,
  );
  const labels = remedies.map(({ label }) => label.toLowerCase()).join(', or ');
  const advice = labels && ` ${needsJudgement ? 'Your call' : 'Remedy'}: ${labels}.`;
  return [
    `  - ${subject}${evidence}${sampled ? ' From a sample.' : ''}${advice}`,
    ...(values.length > 0 ? [`    ${values.join(', ')}`] : []),
  ];
}

function describeGroup({ title, severity, explanation, findings }: FindingGroup): string {
  const lines = [`${title} (${severity}). ${explanation}`, ...findings.flatMap(describeFinding)];
  return lines.map(harmless).join('\n');
}

export function describeFindings({ target, groups }: Findings): string {
  return [
    ...(groups.length > 0 ? groups.map(describeGroup) : ['None of the checks found a fault.']),
    ...(target === null ? ['Add --target to check for leaks, class imbalance and rare classes.'] : []),
  ].join('\n\n');
}

export function describeRemedies({ recipe, ...findings }: Results['exportRemedies']): string {
  const written = `Wrote ${counted(recipe.steps, 'step')} to ${harmless(recipe.path)}. Give it to "riparian train --recipe".`;
  return `${describeFindings(findings)}\n\n${written}`;
}
