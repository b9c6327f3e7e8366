/**
 * What is left of a recipe's steps once they are fitted: the columns to read from a table, and how other
 * columns follow from them. Each column has a slot: the inputs first, then the derivations in order.
 */
import type { Spelling } from '../../profile/spelling.ts';
import type { ColumnFormat } from '../../profile/types.ts';
import type { Operation } from './operation.ts';

export interface InputColumn extends Spelling {
  name: string;
  format: ColumnFormat;
}

export interface Derivation {
  /** Earlier slots. */
  from: number[];
  operation: Operation;
}

export interface Preparation {
  inputs: InputColumn[];
  derivations: Derivation[];
}

/** Ascending: these slots, and all that they follow from. */
function slotsBehind({ inputs, derivations }: Preparation, slots: number[]): number[] {
  const needed = new Set(slots);
  for (const slot of needed) derivations[slot - inputs.length]?.from.forEach((source) => needed.add(source));
  return [...needed].sort((left, right) => left - right);
}

export function inputsBehind(preparation: Preparation, slots: number[]): number[] {
  return slotsBehind(preparation, slots).filter((slot) => slot < preparation.inputs.length);
}

/** Only what `slots` need, and their numbers in it. */
export function prune(preparation: Preparation, slots: number[]): Preparation & { slots: number[] } {
  const { inputs, derivations } = preparation;
  const kept = slotsBehind(preparation, slots);
  const numbers = new Map(kept.map((slot, number) => [slot, number]));
  const renumber = (old: number[]): number[] => old.map((slot) => numbers.get(slot)!);
  return {
    inputs: inputs.filter((_, slot) => numbers.has(slot)),
    derivations: derivations
      .filter((_, index) => numbers.has(inputs.length + index))
      .map(({ from, operation }) => ({ from: renumber(from), operation })),
    slots: renumber(slots),
  };
}
