import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { deriveSeed, Random } from '../common/random.ts';
import { inventTicket } from './ticket.ts';
import { layOutStreets } from './town.ts';

export const SAMPLE_TARGET = 'Precinct';

const SHARE_ENTERED_TWICE = 0.004;
const ROWS_PER_WRITE = 2000;

function* ticketText(rows: number, seed: number): Generator<string> {
  const streets = layOutStreets();
  const random = new Random(deriveSeed(seed, 0));
  let ticketNumber = 1_000_000_000 + random.below(8_000_000_000);
  yield `${Object.keys(inventTicket(random, streets, ticketNumber)).join(',')}\n`;

  let line = '';
  for (let written = 0; written < rows; written += ROWS_PER_WRITE) {
    let text = '';
    for (let row = written; row < Math.min(rows, written + ROWS_PER_WRITE); row++) {
      if (row === 0 || random.fraction() >= SHARE_ENTERED_TWICE) {
        ticketNumber += 1 + random.below(9);
        line = `${Object.values(inventTicket(random, streets, ticketNumber)).join(',')}\n`;
      }
      text += line;
    }
    yield text;
  }
}

/** Writes synthetic parking tickets. Every seed draws from the same town, so one can replay another. */
export async function writeSampleTickets(path: string, rows: number, seed: number): Promise<void> {
  await pipeline(ticketText(rows, seed), createWriteStream(path));
}
