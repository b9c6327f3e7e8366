/** A value in an ONNX graph. Its methods add nodes; only those that an output needs are written. */

export type ElementType = 'bool' | 'uint8' | 'int32' | 'uint32' | 'int64' | 'float' | 'double' | 'string';

/** A number or text stands for a scalar of the other operand's type. */
export type Operand = Tensor | number | string;

export interface LoopBody {
  inputs: Tensor[];
  outputs: Tensor[];
}

export type Attribute = number | string | number[] | string[];

export interface Node {
  operator: string;
  inputs: Tensor[];
  attributes?: Record<string, Attribute>;
  /** One, unless it says so. */
  outputs?: number;
  body?: LoopBody;
  /** The runtime quotes it if the node fails. */
  name?: string;
}

export interface Constant {
  shape: number[];
  data: string[] | ArrayBufferView;
}

/** Null for an input of the graph or of a loop's body. */
type Source = Constant | { node: Node; output: number } | null;

export class Tensor {
  readonly type: ElementType;
  readonly source: Source;

  constructor(type: ElementType, source: Source = null) {
    this.type = type;
    this.source = source;
  }

  /** An operator whose result, like its other operands, has this type. */
  apply(operator: string, operands: Operand[] = [], attributes?: Node['attributes']): Tensor {
    return compute(this.type, { operator, inputs: this.with(operands), attributes });
  }

  test(operator: string, operands: Operand[] = [], attributes?: Node['attributes']): Tensor {
    return compute('bool', { operator, inputs: this.with(operands), attributes });
  }

  private with(operands: Operand[]): Tensor[] {
    return [this, ...operands.map((operand) => asTensor(this.type, operand))];
  }

  plus(other: Operand): Tensor {
    return this.apply(this.type === 'string' ? 'StringConcat' : 'Add', [other]);
  }

  minus(other: Operand): Tensor {
    return this.apply('Sub', [other]);
  }

  times(other: Operand): Tensor {
    return this.apply('Mul', [other]);
  }

  /** Whole numbers lose their remainder. */
  over(other: Operand): Tensor {
    return this.apply('Div', [other]);
  }

  floor(): Tensor {
    return this.apply('Floor');
  }

  atMost(other: Operand): Tensor {
    return this.apply('Min', [other]);
  }

  atLeast(other: Operand): Tensor {
    return this.apply('Max', [other]);
  }

  bits(mask: Operand): Tensor {
    return this.apply('BitwiseAnd', [mask]);
  }

  shiftedRight(places: number): Tensor {
    return this.apply('BitShift', [places], { direction: 'RIGHT' });
  }

  is(other: Operand): Tensor {
    return this.test('Equal', [other]);
  }

  isBelow(other: Operand): Tensor {
    return this.test('Less', [other]);
  }

  isAbove(other: Operand): Tensor {
    return this.test('Greater', [other]);
  }

  isWithin(least: Operand, most: Operand): Tensor {
    return this.test('GreaterOrEqual', [least]).and(this.test('LessOrEqual', [most]));
  }

  isNaN(): Tensor {
    return this.test('IsNaN');
  }

  /** Whether the whole text matches a pattern, in RE2's syntax. */
  matches(pattern: string): Tensor {
    return this.test('RegexFullMatch', [], { pattern: `(?s:${pattern})` });
  }

  and(other: Tensor): Tensor {
    return this.apply('And', [other]);
  }

  or(other: Tensor): Tensor {
    return this.apply('Or', [other]);
  }

  not(): Tensor {
    return this.apply('Not');
  }

  unless(other: Tensor): Tensor {
    return this.and(other.not());
  }

  /** This where the condition holds, and `otherwise` elsewhere. */
  where(condition: Tensor, otherwise: Operand): Tensor {
    return choose(this.type, condition, this, otherwise);
  }

  /** `replacement` where the condition holds. */
  except(condition: Tensor, replacement: Operand): Tensor {
    return choose(this.type, condition, replacement, this);
  }

  as(type: ElementType): Tensor {
    return type === this.type
      ? this
      : compute(type, { operator: 'Cast', inputs: [this], attributes: { to: TYPE_CODES[type] } });
  }

  /** Elements of a list, by a list of positions. It is quicker than `along`. */
  at(positions: Tensor): Tensor {
    return this.apply('GatherElements', [positions]);
  }

  along(axis: number, positions: Tensor | number): Tensor {
    return this.apply('Gather', [asTensor('int32', positions)], { axis });
  }

  reshaped(...shape: number[]): Tensor {
    return this.apply('Reshape', [constant('int64', shape)]);
  }

  sumAlong(axis: number): Tensor {
    return this.apply('ReduceSum', [constant('int64', [axis])]);
  }

  /** The size of its first axis, as a scalar. */
  length(): Tensor {
    return compute('int64', { operator: 'Shape', inputs: [this] })
      .along(0, 0)
      .as('int32');
  }
}

/** As `TensorProto.DataType` numbers them. */
export const TYPE_CODES = {
  float: 1,
  uint8: 2,
  int32: 6,
  int64: 7,
  string: 8,
  bool: 9,
  double: 11,
  uint32: 12,
};

const ARRAYS = {
  bool: Uint8Array,
  uint8: Uint8Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float: Float32Array,
  double: Float64Array,
};

export function compute(type: ElementType, node: Node, output = 0): Tensor {
  return new Tensor(type, { node, output });
}

export function constant(
  type: ElementType,
  values: ArrayLike<number | string>,
  shape = [values.length],
): Tensor {
  if (type === 'string') return new Tensor(type, { shape, data: values as string[] });
  if (type === 'int64')
    return new Tensor(type, { shape, data: BigInt64Array.from(Array.from(values), BigInt) });
  const data = values instanceof ARRAYS[type] ? values : new ARRAYS[type](values as ArrayLike<number>);
  return new Tensor(type, { shape, data });
}

export function asTensor(type: ElementType, operand: Operand): Tensor {
  return operand instanceof Tensor ? operand : constant(type, [operand], []);
}

export function choose(type: ElementType, condition: Tensor, chosen: Operand, otherwise: Operand): Tensor {
  const inputs = [condition, asTensor(type, chosen), asTensor(type, otherwise)];
  return compute(type, { operator: 'Where', inputs });
}
