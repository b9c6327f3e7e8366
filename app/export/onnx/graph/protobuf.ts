/** Writes a `ModelProto`. The field numbers are those of onnx.proto. */
import { PbfWriter } from 'pbf';
import { sum } from '../../../common/arrays.ts';
import { joinArrays } from '../file-size.ts';
import type { Graph, PlacedNode, Port } from './lay-out.ts';
import { type Attribute, TYPE_CODES } from './tensor.ts';

/** The first with RegexFullMatch, StringSplit and StringConcat. */
const IR_VERSION = 9;
const MACHINE_LEARNING = 'ai.onnx.ml';
const OPERATOR_SETS = { '': 20, [MACHINE_LEARNING]: 4 };

const ATTRIBUTE_TYPES = { int: 2, string: 3, graph: 5, ints: 7, strings: 8 };
const LENGTH_DELIMITED = 2;

/** A message in pieces, so that a model's large arrays are copied only once. */
type Pieces = Uint8Array[];
type Fields = Record<number, number | string | number[] | string[] | undefined>;

function plain(fields: Fields): Pieces {
  const writer = new PbfWriter();
  for (const [field, values] of Object.entries(fields)) {
    for (const value of [values ?? []].flat()) {
      if (typeof value === 'string') writer.writeStringField(Number(field), value);
      else writer.writeVarintField(Number(field), value);
    }
  }
  return [writer.finish()];
}

function nested(field: number, ...contents: Pieces[]): Pieces {
  const pieces = contents.flat();
  const writer = new PbfWriter();
  writer.writeTag(field, LENGTH_DELIMITED);
  writer.writeVarint(sum(pieces.map(({ length }) => length)));
  return [writer.finish(), ...pieces];
}

function attribute(name: string, value: Attribute): Pieces {
  if (typeof value === 'number') return plain({ 1: name, 3: value, 20: ATTRIBUTE_TYPES.int });
  if (typeof value === 'string') return plain({ 1: name, 4: value, 20: ATTRIBUTE_TYPES.string });
  if (typeof value[0] === 'number') return plain({ 1: name, 8: value, 20: ATTRIBUTE_TYPES.ints });
  return plain({ 1: name, 9: value, 20: ATTRIBUTE_TYPES.strings });
}

function node({ operator, inputs, outputs, name, attributes = {}, body }: PlacedNode): Pieces {
  const domain = operator === 'LabelEncoder' ? MACHINE_LEARNING : undefined;
  return [
    plain({ 1: inputs, 2: outputs, 3: name, 4: operator, 7: domain }),
    ...Object.entries(attributes).map(([key, value]) => nested(5, attribute(key, value))),
    body ? nested(5, plain({ 1: 'body', 20: ATTRIBUTE_TYPES.graph }), nested(6, graph('body', body))) : [],
  ].flat();
}

function constant({ name, type, shape, data }: Graph['constants'][number]): Pieces {
  const head = plain({ 1: shape, 2: TYPE_CODES[type], 8: name });
  if (Array.isArray(data)) return [...head, ...plain({ 6: data })];
  return [...head, ...nested(9, [new Uint8Array(data.buffer, data.byteOffset, data.byteLength)])];
}

function port({ name, type, shape, description }: Port): Pieces {
  const sizes = shape?.flatMap((size) =>
    nested(1, plain(typeof size === 'number' ? { 1: size } : { 2: size })),
  );
  const tensorType = nested(1, plain({ 1: TYPE_CODES[type] }), sizes ? nested(2, sizes) : []);
  return [...plain({ 1: name, 3: description }), ...nested(2, tensorType)];
}

function graph(name: string, { nodes, constants, inputs, outputs }: Graph): Pieces {
  return [
    nodes.flatMap((own) => nested(1, node(own))),
    plain({ 2: name }),
    constants.flatMap((own) => nested(5, constant(own))),
    inputs.flatMap((own) => nested(11, port(own))),
    outputs.flatMap((own) => nested(12, port(own))),
  ].flat();
}

export function writeModel(main: Graph, description: string, metadata: Record<string, string>): Uint8Array {
  const pieces = [
    plain({ 1: IR_VERSION, 2: 'Riparian', 6: description }),
    nested(7, graph('riparian', main)),
    ...Object.entries(OPERATOR_SETS).map(([domain, version]) => nested(8, plain({ 1: domain, 2: version }))),
    ...Object.entries(metadata).map(([key, value]) => nested(14, plain({ 1: key, 2: value }))),
  ];
  return joinArrays(Uint8Array, pieces.flat()).joined;
}
