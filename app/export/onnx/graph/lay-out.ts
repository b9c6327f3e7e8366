/** Puts the nodes that a graph's outputs need in order, names their values, and keeps each out of loops if it can. */
import { range } from '../../../common/arrays.ts';
import type { Constant, ElementType, LoopBody, Node, Tensor } from './tensor.ts';

export interface Port {
  name: string;
  type: ElementType;
  /** Null if it is not declared. A name stands for a size that varies. */
  shape: (number | string)[] | null;
  description?: string;
}

export interface PlacedNode extends Pick<Node, 'operator' | 'attributes' | 'name'> {
  inputs: string[];
  outputs: string[];
  body?: Graph;
}

export interface Graph {
  inputs: Port[];
  outputs: Port[];
  nodes: PlacedNode[];
  constants: (Constant & { name: string; type: ElementType })[];
}

export type BoundPort = Omit<Port, 'type'> & { tensor: Tensor };

interface Placed {
  names: string[];
  /** A bit for each open loop on whose inputs it depends. */
  loops: number;
}

export function layOut(inputs: BoundPort[], outputs: BoundPort[]): Graph {
  const taken = new Set([...inputs, ...outputs].map(({ name }) => name));
  const constants: Graph['constants'] = [];
  /** The graph's nodes, then those of each open loop. */
  const scopes: PlacedNode[][] = [];
  const placed = new Map<unknown, Placed>();
  let names = 0;

  function newName(): string {
    while (taken.has(`_${names}`)) names++;
    return `_${names++}`;
  }

  function once(key: unknown, work: () => Placed): Placed {
    if (!placed.has(key)) placed.set(key, work());
    return placed.get(key)!;
  }

  function place(tensor: Tensor): { name: string; loops: number } {
    const { source, type } = tensor;
    if (source && 'node' in source) {
      const { names, loops } = once(source.node, () => placeNode(source.node));
      return { name: names[source.output], loops };
    }
    const key = source?.shape.length === 0 ? `${type} ${String(source.data)}` : tensor;
    const { names, loops } = once(key, () => {
      constants.push({ ...source!, type, name: newName() });
      return { names: [constants[constants.length - 1].name], loops: 0 };
    });
    return { name: names[0], loops };
  }

  function placeNode(node: Node): Placed {
    const operands = node.inputs.map(place);
    const body = node.body && placeBody(node.body);
    const loops = operands.reduce((all, operand) => all | operand.loops, body?.loops ?? 0);
    const names = range(node.outputs ?? 1).map(newName);
    const inputs = operands.map(({ name }) => name);
    scopes[31 - Math.clz32(loops | 1)].push({ ...node, inputs, outputs: names, body: body?.graph });
    return { names, loops };
  }

  function placeBody(body: LoopBody): { graph: Graph; loops: number } {
    // The turn and the condition come first.
    const ports = (tensors: Tensor[], scalars: number): BoundPort[] =>
      tensors.map((tensor, index) => ({ tensor, name: newName(), shape: index < scalars ? [] : null }));
    return placeGraph(ports(body.inputs, 2), ports(body.outputs, 1));
  }

  function placeGraph(inputs: BoundPort[], outputs: BoundPort[]): { graph: Graph; loops: number } {
    const own = 1 << scopes.length;
    const nodes: PlacedNode[] = [];
    scopes.push(nodes);
    for (const { tensor, name } of inputs) placed.set(tensor, { names: [name], loops: own });
    let loops = 0;
    for (const { tensor, name } of outputs) {
      const result = place(tensor);
      loops |= result.loops;
      nodes.push({ operator: 'Identity', inputs: [result.name], outputs: [name] });
    }
    scopes.pop();
    const typed = ({ tensor, ...port }: BoundPort): Port => ({ ...port, type: tensor.type });
    const graph = { inputs: inputs.map(typed), outputs: outputs.map(typed), nodes, constants: [] };
    return { graph, loops: loops & ~own };
  }

  return { ...placeGraph(inputs, outputs).graph, constants };
}
