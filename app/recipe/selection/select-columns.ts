import { UserError } from '../../common/errors.ts';
import { counted, formatCount, formatShare } from '../../common/wording.ts';
import type { WorkContext } from '../../common/worker-pool.ts';
import { findColumn } from '../find-column.ts';
import type { Plan, RecipeChoices } from '../plan.ts';
import type { ColumnDecision } from '../plan-types.ts';
import { rankColumns } from './rank-columns.ts';
import { MOST_PCA_COLUMNS, VARIANCE_HELD } from './thresholds.ts';
import type { ColumnRanking, Selection } from './types.ts';

export function countToKeep(select: Selection, { pca }: ColumnRanking): number {
  if (select !== 'pca') return select;
  if (pca) return pca.components;
  throw new UserError(
    `PCA takes ${counted(MOST_PCA_COLUMNS, 'column')} at most. Give the number of columns to keep.`,
  );
}

/** The plan with only its strongest columns by chi-square. Those that the user includes stay, and count among them. */
export async function selectColumns(
  context: WorkContext,
  plan: Plan,
  { select, include, seed }: RecipeChoices,
): Promise<Plan> {
  if (select === undefined || plan.used.length === 0) return plan;
  if (plan.labels.target === null)
    throw new UserError(
      'Columns are selected by how they go with the target, and clusters have none. Use --only.',
    );
  const ranking = await rankColumns(context, plan, { seed, withPca: select === 'pca' });
  const k = countToKeep(select, ranking);
  const ranked = ranking.chiSquare.map(({ column }) => column);
  const kept = new Set(include.map((name) => ranked[findColumn(ranked, name)]));
  for (const column of ranked) if (kept.size < k) kept.add(column);

  const why =
    select === 'pca'
      ? `, as many as the components that hold ${formatShare(VARIANCE_HELD)} of the variance`
      : '';
  const columns = plan.summary.columns.map((decision): ColumnDecision => {
    if (!decision.used || kept.has(decision.column)) return decision;
    const rank = formatCount(ranked.indexOf(decision.column) + 1);
    const reason = `Number ${rank} by chi-square. The selection keeps ${formatCount(kept.size)}${why}.`;
    return { ...decision, used: false, verdict: 'not-selected', reason };
  });
  const used = plan.used.filter(({ decision }) => kept.has(decision.column));
  return { ...plan, summary: { ...plan.summary, columns }, used };
}
