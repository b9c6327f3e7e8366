/** From grids, or from the learners' own search spaces, to the candidates that tuning tries. */
import { range, sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { deriveSeed, Random } from '../common/random.ts';
import { formatCount } from '../common/wording.ts';
import type { LearnerOptions } from '../learn/learner.ts';
import { idleSettingWarnings } from '../learn/setting-names.ts';
import { learnerNamed } from '../model/model.ts';
import type { Candidate } from '../model/trial.ts';
import { classifierNames, REFERENCE_LEARNER, settingsFor, settingsTakenBy } from './classifiers.ts';
import type { Grid } from './grid.ts';
import { DEFAULT_TRIALS, MOST_COMBINATIONS, MOST_TRIALS } from './limits.ts';

export interface SearchChoices extends LearnerOptions {
  learner: string;
  search?: 'grid' | 'random';
  trials?: number;
}

/** Every combination of some values, for one learner. */
interface Space {
  size: number;
  at(index: number): Candidate;
}

export function listCandidates(
  grids: Grid[] | null,
  choices: SearchChoices,
): { candidates: Candidate[]; warnings: string[] } {
  const { learner, classWeights, trials } = choices;
  const search = choices.search ?? (grids && trials === undefined ? 'grid' : 'random');
  if (search === 'grid' && trials !== undefined)
    throw new UserError('A grid search tries every combination. --trials is for a random search.');
  const learners =
    learner === 'auto' ? classifierNames().filter((name) => name !== REFERENCE_LEARNER) : [learner];
  const spaces = (grids ?? learners.map((name) => defaultGrid(name, choices))).flatMap((grid) =>
    (grid.learner ?? learners).map((name) => spaceOf(name, grid, choices)),
  );
  const size = sum(spaces.map((space) => space.size));
  if (size > (search === 'grid' ? MOST_TRIALS : MOST_COMBINATIONS)) {
    throw new UserError(
      `The grid has ${formatCount(size)} combinations. A grid search can try ${formatCount(MOST_TRIALS)}, and ` +
        `a random search (--trials N) can pick from ${formatCount(MOST_COMBINATIONS)}.`,
    );
  }

  // Tuning should never do worse than not tuning, so the defaults take part, and win a tie.
  const defaults = grids
    ? []
    : learners.map((name) => ({ learner: name, settings: settingsFor(name, choices), classWeights }));
  const most = search === 'grid' ? Infinity : (trials ?? DEFAULT_TRIALS);
  const picked = pick(size, most - defaults.length, choices.seed).map((index) => candidateAt(spaces, index));
  const distinct = new Map(
    [...defaults, ...picked].map((candidate) => [JSON.stringify(candidate), candidate]),
  );
  const candidates = [...distinct.values()].slice(0, most);

  const tried = [...new Set(spaces.map((space) => space.at(0).learner))];
  const given = Object.assign({}, choices, ...(grids ?? []));
  return { candidates, warnings: idleSettingWarnings(tried.join(' or '), settingsTakenBy(tried), given) };
}

/** A setting that the user gave stays as it is, and one with no choice of values is left to the learner. */
function defaultGrid(learner: string, choices: SearchChoices): Grid {
  const given = settingsFor(learner, choices);
  const open = Object.entries(learnerNamed(learner).searchSpace).filter(
    ([name, values]) => !(name in given) && values.length > 1,
  );
  return { ...Object.fromEntries(open), learner: [learner] };
}

function spaceOf(learner: string, grid: Grid, choices: SearchChoices): Space {
  const names = settingsTakenBy([learner]).reverse();
  const axes = names.map((name) => grid[name] ?? [choices[name]]);
  const weights = grid.classWeights ?? [choices.classWeights];
  return {
    size: axes.reduce((size, values) => size * values.length, weights.length),
    at(index) {
      function take<Value>(values: Value[]): Value {
        const value = values[index % values.length];
        index = Math.floor(index / values.length);
        return value;
      }
      const settings = Object.fromEntries(names.map((name, axis) => [name, take(axes[axis]) ?? undefined]));
      return { learner, settings: settingsFor(learner, settings), classWeights: take(weights) };
    },
  };
}

function candidateAt(spaces: Space[], index: number): Candidate {
  let position = 0;
  while (index >= spaces[position].size) index -= spaces[position++].size;
  return spaces[position].at(index);
}

/** Up to `count` different numbers below `size`, ascending. */
function pick(size: number, count: number, seed: number): number[] {
  if (count >= size) return range(size);
  const random = new Random(deriveSeed(seed, 4));
  const picked = new Set<number>();
  while (picked.size < count) picked.add(random.below(size));
  return [...picked].sort((left, right) => left - right);
}
