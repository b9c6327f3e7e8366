import { isClearlyAbove, shareInterval } from '../evaluate/intervals.ts';
import type { ModelInfo } from '../store/types.ts';
import type { EntryGroup, Standing } from './types.ts';

type Contender = Standing & { model: ModelInfo };

function rankGroup(contenders: Contender[]): EntryGroup {
  const ranked = [...contenders].sort(
    ({ test: left }, { test: right }) =>
      (left && right && (right.accuracy - left.accuracy || left.logLoss - right.logLoss)) ?? 0,
  );
  const [{ test: best, testRows }] = ranked;
  const baseline = best && {
    rows: best.rows,
    accuracy: best.baselineAccuracy,
    interval: shareInterval(best.baselineAccuracy, best.rows),
  };
  const entries = ranked.map((contender, place) => {
    const { test } = contender;
    if (!test || !best) return { ...contender, interval: null, tiesWithBest: false, beatsBaseline: false };
    return {
      ...contender,
      interval: shareInterval(test.accuracy, test.rows),
      tiesWithBest: place > 0 && !isClearlyAbove(best.accuracy, test.accuracy, test.rows),
      beatsBaseline: isClearlyAbove(test.accuracy, best.baselineAccuracy, test.rows),
    };
  });
  return { testRows, baseline, entries };
}

/** Ranks only models that were tested on the same rows against each other. The largest group is first. */
export function rankModels(contenders: Contender[]): EntryGroup[] {
  const keys = new Set(contenders.map(({ testRowsKey }) => testRowsKey));
  const size = ({ baseline, entries }: EntryGroup): number => (baseline ? entries.length : 0);
  return [...keys]
    .map((key) => rankGroup(contenders.filter(({ testRowsKey }) => testRowsKey === key)))
    .sort((left, right) => size(right) - size(left));
}
