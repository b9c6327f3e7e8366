/** One synthetic parking ticket. Every name, code and share here is invented. */
import type { Random } from '../common/random.ts';
import { HIGHEST_HOUSE_NUMBER, neighbour, type Street } from './town.ts';

/** No column tells which tickets these are, so no honest model is right every time. */
const SHARE_FILED_NEXT_DOOR = 0.04;
/** The others come from a neighbouring precinct, which makes `Officer Precinct` strong but no give-away. */
const SHARE_BY_LOCAL_OFFICER = 0.93;
const FIRST_DAY = Date.UTC(2024, 0, 1);
const DAY_MS = 86_400_000;

const STATES = ['NY', 'NJ', 'PA', 'CT', 'MA', 'FL', 'VT', 'MD', 'VA', 'OH'];
const PLATE_TYPES = ['Private', 'Commercial', 'Rental', 'Taxi', 'Municipal'];
const MAKES = ['Arden', 'Corvale', 'Halden', 'Kestrel', 'Marlo', 'Norvik', 'Pellam', 'Sorrel', 'Tamsin'];
const BODIES = ['Sedan', 'SUV', 'Van', 'Pickup', 'Truck', 'Coupe', 'Motorcycle'];
const COLOURS = ['Grey', 'White', 'Black', 'Blue', 'Red', 'Silver', 'Green', 'Brown', 'Yellow'];
const SHIFTS = ['Night', 'Day', 'Evening'];
const EXPIRED_METER = { name: 'Expired meter', fine: 35, busiestHour: 13 };
const VIOLATIONS = [
  { name: 'Street cleaning', fine: 45, busiestHour: 9 },
  { name: 'No standing', fine: 115, busiestHour: 16 },
  { name: 'Double parking', fine: 115, busiestHour: 12 },
  { name: 'Loading zone', fine: 95, busiestHour: 10 },
  { name: 'Fire hydrant', fine: 120, busiestHour: 20 },
  { name: 'Bus stop', fine: 100, busiestHour: 17 },
  { name: 'Blocked driveway', fine: 80, busiestHour: 22 },
  { name: 'Overnight parking', fine: 60, busiestHour: 2 },
];

function pad(value: number, digits: number): string {
  return String(value).padStart(digits, '0');
}

/** Early items come up most often, the more so the higher the `skew`. */
function pick<Item>(random: Random, items: Item[], skew: number): Item {
  return items[Math.floor(random.fraction() ** skew * items.length)];
}

function sometimesMissing(random: Random, share: number, value: string | number): string | number {
  return random.fraction() < share ? '' : value;
}

function keepOrMoveNextDoor(random: Random, shareKept: number, precinct: number): number {
  return random.fraction() < shareKept ? precinct : neighbour(precinct, random.below(2) === 0 ? -1 : 1);
}

function formatDate(time: number): string {
  const date = new Date(time);
  return `${pad(date.getUTCMonth() + 1, 2)}/${pad(date.getUTCDate(), 2)}/${date.getUTCFullYear()}`;
}

/** As in `0144P`. */
function formatTime(hour: number, minute: number): string {
  return `${pad(hour % 12 || 12, 2)}${pad(minute, 2)}${hour < 12 ? 'A' : 'P'}`;
}

/** Keyed by column name. No value holds a comma or a quote. */
export function inventTicket(
  random: Random,
  streets: Street[],
  ticketNumber: number,
): Record<string, string | number> {
  const street = pick(random, streets, 3);
  const house = 1 + random.below(HIGHEST_HOUSE_NUMBER);
  const place = neighbour(street.precinct, house < street.border ? 0 : 1);
  const precinct = keepOrMoveNextDoor(random, 1 - SHARE_FILED_NEXT_DOOR, place);
  const isAtMeter = street.hasMeters && random.fraction() < 0.6;
  const violation = isAtMeter ? EXPIRED_METER : pick(random, VIOLATIONS, 1.8);
  const hour = (violation.busiestHour + random.below(5) - random.below(5) + 24) % 24;

  return {
    'Ticket Number': ticketNumber,
    'Issue Date': formatDate(FIRST_DAY + random.below(366) * DAY_MS),
    'Issue Time': sometimesMissing(random, 0.005, formatTime(hour, random.below(60))),
    Precinct: `P${pad(precinct + 1, 2)}`,
    'Street Name': sometimesMissing(random, 0.01, street.name),
    'House Number': sometimesMissing(random, 0.12, house),
    Violation: violation.name,
    Fine: violation.fine + (place % 8 === 0 ? 20 : 0),
    'Meter Zone': isAtMeter ? `Z${pad(Math.floor(place / 4) + 1, 2)}` : '',
    'Officer Precinct': `P${pad(keepOrMoveNextDoor(random, SHARE_BY_LOCAL_OFFICER, place) + 1, 2)}`,
    'Officer Shift': SHIFTS[Math.floor(hour / 8)],
    // Each precinct has its own, so this column gives the target away.
    'Payment Office': `Office ${101 + ((precinct * 7) % 41)}`,
    'Plate State': pick(random, STATES, 6),
    'Plate Type': pick(random, PLATE_TYPES, place % 5 === 0 ? 2 : 5),
    'Vehicle Make': sometimesMissing(random, 0.02, pick(random, MAKES, 1.6)),
    'Vehicle Body': pick(random, BODIES, 2.2),
    'Vehicle Colour': sometimesMissing(random, 0.06, pick(random, COLOURS, 1.8)),
    'Vehicle Year': sometimesMissing(random, 0.2, 2024 - Math.floor(random.fraction() * random.below(30))),
    'Data Origin': 'Synthetic',
    'Appeal Notes': '',
  };
}
