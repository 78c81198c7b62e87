import { partitionOf } from '../contract/keys.js';

/** FNV-1a of the UTF-8 bytes. */
function hash(text: string): number {
  let state = 0x811c9dc5;
  for (const byte of Buffer.from(text)) state = Math.imul(state ^ byte, 0x01000193);
  return state;
}

/** The last step of MurmurHash3, after which every bit depends on all the others. */
function mix(value: number): number {
  let state = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
  return (state ^ (state >>> 16)) >>> 0;
}

/**
 * Gives the function that names a key's shard: its static route, or else the shard whose name
 * scores highest with its partition. So the order of the names does not matter, and a new shard
 * takes partitions from the others without moving any between them. Stored data depends on this.
 */
export function placement(
  names: readonly string[],
  routes: ReadonlyMap<string, string>,
): (key: string) => string {
  const shards = names.toSorted().map((name) => ({ name, seed: mix(hash(name)) }));
  return (key) => {
    const partition = partitionOf(key).replace(/^\{([^}]+)\}$/, '$1');
    const route = routes.get(partition);
    if (route !== undefined) return route;
    const own = hash(partition);
    return shards.reduce((best, next) =>
      mix(own ^ next.seed) > mix(own ^ best.seed) ? next : best,
    ).name;
  };
}
