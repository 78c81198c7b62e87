// Counters that fall by themselves, for engines that run in this process. The Redis driver has the
// same steps in Lua, and docs/adapters.md describes the record.

import type { CounterState } from '../contract/driver.js';
import { type DecayRequest, wrongType } from './requests.js';
import type { Transaction } from './transaction.js';

/** Part of the count, which stays whole until `start` and then drains. Portions are in order. */
interface Portion {
  start: number;
  amount: number;
}

const VERSION = 1;
const HEADER_BYTES = 9;
const PORTION_BYTES = 16;
/** Additions within this fraction of a hold share a portion, which bounds the record's size. */
const SLICES = 64;

function read(transaction: Transaction, key: string): Portion[] {
  if (!transaction.describe(key)) return [];
  const record = transaction.getValue(key);
  if (record?.[0] !== VERSION || record.length % PORTION_BYTES !== HEADER_BYTES) {
    throw wrongType(key, 'counter');
  }
  const portions: Portion[] = [];
  for (let at = HEADER_BYTES; at < record.length; at += PORTION_BYTES) {
    portions.push({ start: record.readDoubleBE(at), amount: record.readDoubleBE(at + 8) });
  }
  return portions;
}

function toRecord(value: number, portions: Portion[]): Buffer {
  const record = Buffer.allocUnsafe(HEADER_BYTES + PORTION_BYTES * portions.length);
  let at = record.writeDoubleBE(value, record.writeUInt8(VERSION));
  for (const { start, amount } of portions) {
    at = record.writeDoubleBE(amount, record.writeDoubleBE(start, at));
  }
  return record;
}

function drain(portions: Portion[], rate: number, now: number): void {
  for (let first = portions[0]; first && first.start <= now; first = portions[0]) {
    const drained = rate === Infinity ? Infinity : (now - first.start) * rate;
    if (drained < first.amount) {
      portions[0] = { start: now, amount: first.amount - drained };
      return;
    }
    portions.shift();
  }
}

function add(portions: Portion[], { amount, hold, rate }: DecayRequest, now: number): void {
  const start = now + hold;
  const last = portions.at(-1);
  const slice = Math.max(1, Math.ceil(hold / SLICES));
  if (last && Math.floor(start / slice) === Math.floor(last.start / slice)) {
    last.start = Math.max(last.start, start);
  }
  if (last && start <= last.start + last.amount / rate) last.amount += amount;
  else portions.push({ start, amount });
}

/** When `amount` of the count will have gone. */
function timeToShed(portions: Portion[], amount: number, rate: number): number {
  let left = amount;
  for (const portion of portions) {
    if (left <= portion.amount) return portion.start + Math.ceil(left / rate);
    left -= portion.amount;
  }
  return Infinity;
}

/** Runs an increment that has `decay`, at the instant `now`. */
export function applyDecay(
  transaction: Transaction,
  key: string,
  request: DecayRequest,
  now: number,
): CounterState {
  const { amount, max, rate } = request;
  const portions = read(transaction, key);
  drain(portions, rate, now);
  const found = portions.reduce((sum, portion) => sum + portion.amount, 0);
  const applied = amount <= max - found;
  const value = applied ? found + amount : found;
  if (value > found) add(portions, request, now);
  const ttl = value > 0 ? timeToShed(portions, value, rate) - now : Infinity;
  if (value > found) transaction.setValue(key, toRecord(value, portions), ttl);
  const wait = applied ? 0 : timeToShed(portions, amount - (max - found), rate) - now;
  return { applied, value, ttl, wait };
}
