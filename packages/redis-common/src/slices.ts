import type { RedisRouter } from './topology/router.js';

/** Keeps one command from holding the server for long. */
export const MAX_KEYS = 256;

/** Keys that one command can take, and where each was in the whole list. */
export interface KeySlice {
  keys: string[];
  positions: number[];
}

export function toSlices(keys: readonly string[], router: RedisRouter): KeySlice[] {
  const slices: KeySlice[] = [];
  const filling = new Map<number, KeySlice>();
  keys.forEach((key, position) => {
    const group = router.groupOf(key);
    let slice = filling.get(group);
    if (!slice || slice.keys.length === MAX_KEYS) {
      slice = { keys: [], positions: [] };
      slices.push(slice);
      filling.set(group, slice);
    }
    slice.keys.push(key);
    slice.positions.push(position);
  });
  return slices;
}

/** Reads each slice, and puts the values in the order of the whole list. */
export async function readSlices<T>(
  slices: KeySlice[],
  read: (slice: KeySlice) => Promise<T[]>,
): Promise<T[]> {
  const replies = await Promise.all(slices.map(read));
  const found = Array<T>(slices.reduce((count, { keys }) => count + keys.length, 0));
  slices.forEach(({ positions }, index) => {
    positions.forEach((position, at) => {
      found[position] = replies[index]?.[at] as T;
    });
  });
  return found;
}

/** Runs a command that counts on each slice, and adds the counts up. */
export async function countSlices(
  slices: KeySlice[],
  count: (slice: KeySlice) => Promise<unknown>,
): Promise<number> {
  const counts = await Promise.all(slices.map(count));
  return counts.reduce((sum: number, one) => sum + Number(one), 0);
}
