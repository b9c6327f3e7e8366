import { slice, upTo } from './lists.ts';
import { asTensor, compute, type Node, Tensor } from './tensor.ts';

const TRUE = asTensor('bool', 1);
const WITHOUT_END = asTensor('int64', 2 ** 31);

/** Replaces the state by `step`'s, for as long as `goesOn` says of the state and the number of turns so far. */
export function repeatWhile(
  initial: Tensor[],
  goesOn: (state: Tensor[], turns: Tensor) => Tensor,
  step: (state: Tensor[], turns: Tensor) => Tensor[],
): Tensor[] {
  const turns = new Tensor('int64');
  const state = initial.map(({ type }) => new Tensor(type));
  const next = step(state, turns);
  const node: Node = {
    operator: 'Loop',
    inputs: [WITHOUT_END, goesOn(initial, asTensor('int64', 0)), ...initial],
    outputs: initial.length,
    body: { inputs: [turns, new Tensor('bool'), ...state], outputs: [goesOn(next, turns.plus(1)), ...next] },
  };
  return initial.map(({ type }, output) => compute(type, node, output));
}

/** Gives `work` a table's rows, at most so many at a time, and gathers the `width` doubles that it makes of each. */
export function inBlocks(
  table: Tensor,
  mostRows: number,
  width: number,
  work: (block: Tensor) => Tensor,
): Tensor {
  const rows = table.length();
  const blocks = rows.plus(mostRows - 1).over(mostRows);
  const blockRows = rows.plus(blocks).minus(1).over(blocks);
  const turns = new Tensor('int64');
  // Blocks must be of one size, so the last row is repeated to fill the last.
  const chosen = upTo(blockRows).plus(turns.as('int32').times(blockRows)).atMost(rows.minus(1));
  const body = { inputs: [turns, new Tensor('bool')], outputs: [TRUE, work(table.along(0, chosen))] };
  const results = compute('double', { operator: 'Loop', inputs: [blocks.as('int64'), TRUE], body });
  return slice(results.reshaped(-1, width), 0, rows);
}
