/** The invented town in which the synthetic tickets are written. It is the same for every seed. */
import { Random } from '../common/random.ts';

export const PRECINCTS = 40;
export const HIGHEST_HOUSE_NUMBER = 2400;

const TOWN_SEED = 7;
const SHARE_CROSSING_A_BORDER = 0.2;
const SHARE_WITH_METERS = 0.25;

const NAME_STARTS =
  'ALDER ASH BIRCH BRIAR CEDAR CLAY CRANE ELM FERN FLINT HAZEL HERON IVY LARK MAPLE MILL MOSS OAK OTTER PINE REED ROWAN STONE THORN WILLOW';
const NAME_ENDS = 'BANK BRIDGE BROOK DALE FIELD FORD GATE HAVEN HILL HURST MEAD MERE SIDE VIEW WELL';
const STREET_TYPES = 'ST AVE RD LN BLVD PL WAY DR';

export interface Street {
  name: string;
  /** From 0. */
  precinct: number;
  /** Houses from this number on lie in the next precinct. */
  border: number;
  hasMeters: boolean;
}

/** The precincts form a ring. */
export function neighbour(precinct: number, steps: number): number {
  return (precinct + steps + PRECINCTS) % PRECINCTS;
}

/** 3,000 streets, in random order. */
export function layOutStreets(): Street[] {
  const random = new Random(TOWN_SEED);
  const names = NAME_STARTS.split(' ').flatMap((start) =>
    NAME_ENDS.split(' ').flatMap((end) => STREET_TYPES.split(' ').map((type) => `${start}${end} ${type}`)),
  );
  const order = Int32Array.from(names.keys());
  random.shuffle(order);
  return Array.from(order, (index) => ({
    name: names[index],
    // The power makes some precincts larger than others.
    precinct: Math.floor(random.fraction() ** 1.4 * PRECINCTS),
    border: random.fraction() < SHARE_CROSSING_A_BORDER ? random.below(HIGHEST_HOUSE_NUMBER) : Infinity,
    hasMeters: random.fraction() < SHARE_WITH_METERS,
  }));
}
