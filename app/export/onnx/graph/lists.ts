/** Work on tensors with one axis. */
import { asTensor, compute, constant, type ElementType, type Operand, type Tensor } from './tensor.ts';

function asBound(size: Tensor | number): Tensor {
  return typeof size === 'number' ? constant('int64', [size]) : size.as('int64').reshaped(1);
}

export function upTo(end: Tensor): Tensor {
  return asTensor('int32', 0).apply('Range', [end, 1]);
}

export function filled(type: ElementType, value: Operand, length: Tensor): Tensor {
  return asTensor(type, value).apply('Expand', [asBound(length)]);
}

export function slice(list: Tensor, start: Tensor | number, end: Tensor | number = 2 ** 31): Tensor {
  return list.apply('Slice', [asBound(start), asBound(end)]);
}

export function concatenate([first, ...rest]: Tensor[], axis = 0): Tensor {
  return first.apply('Concat', rest, { axis });
}

/** A table with these lists as its columns. */
export function sideBySide(lists: Tensor[]): Tensor {
  return concatenate(
    lists.map((list) => list.reshaped(-1, 1)),
    1,
  );
}

export function positionsOf(condition: Tensor): Tensor {
  return compute('int64', { operator: 'NonZero', inputs: [condition] }).along(0, 0);
}

export function any(condition: Tensor): Tensor {
  return positionsOf(condition).length().isAbove(0);
}

export function addAt(totals: Tensor, positions: Tensor, amounts: Tensor): Tensor {
  return totals.apply('ScatterElements', [positions, amounts], { reduction: 'add' });
}

export function putAt(list: Tensor, positions: Tensor, values: Tensor): Tensor {
  return list.apply('ScatterElements', [positions, values]);
}

/** `list`, but for `work`'s results where the condition holds. Only those elements cost time. */
export function amend(
  list: Tensor,
  condition: Tensor,
  work: (only: (list: Tensor) => Tensor) => Tensor,
): Tensor {
  const positions = positionsOf(condition);
  return putAt(
    list,
    positions,
    work((whole) => whole.at(positions)),
  );
}

/** By row of a table, the first column that holds the largest value. */
export function largestColumn(table: Tensor): Tensor {
  return compute('int64', { operator: 'ArgMax', inputs: [table], attributes: { axis: 1, keepdims: 0 } }).as(
    'int32',
  );
}

/** The number that each text has in `numbers`, or -1. */
export function lookUp(text: Tensor, numbers: Map<string, number>): Tensor {
  if (numbers.size === 0) return filled('int32', -1, text.length());
  const attributes = {
    keys_strings: [...numbers.keys()],
    values_int64s: [...numbers.values()],
    default_int64: -1,
  };
  return compute('int64', { operator: 'LabelEncoder', inputs: [text], attributes }).as('int32');
}

/** For each column of `values`, how many of that column's ascending cuts lie below each value. */
export function countCutsBelow(values: Tensor, cutsByColumn: number[][]): Tensor {
  const cuts = constant(
    'double',
    cutsByColumn.flatMap((own) => [...own, Infinity]),
  );
  let end = 0;
  const starts = constant(
    'int32',
    cutsByColumn.map(({ length }) => (end += length + 1) - length - 1),
  );
  const ends = starts.plus(
    constant(
      'int32',
      cutsByColumn.map(({ length }) => length),
    ),
  );
  const most = cutsByColumn.reduce((longest, { length }) => Math.max(longest, length), 1);
  let next = starts;
  for (let step = 2 ** Math.floor(Math.log2(most)); step >= 1; step /= 2) {
    const isBelow = cuts.along(0, next.plus(step - 1).atMost(ends)).isBelow(values);
    next = next.plus(isBelow.as('int32').times(step));
  }
  return next.minus(starts);
}
