import { unescapeSegment } from '../../contract/keys.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { KeyKind } from '../catalogue/layout.js';

const ITEM_KEY = /^([\w-]{12})\}:(?:state|([pf]\d+)(?::log|:(\d+))?)$/;
const CATALOGUE_KEY = /^(item|format|node|maker|uses|same):(.+)$/s;

/** The keys in an item's partition. */
export interface Partition {
  keys: string[];
  /** For each index that has any key, the numbers of its payloads. */
  indexes: Map<string, Set<number>>;
}

/** Every item's partition under the prefix, by id, whether or not anything leads to it. */
export async function scanPartitions({
  driver,
  layout,
}: Catalogue): Promise<Map<string, Partition>> {
  const start = layout.base.slice(0, layout.base.lastIndexOf('{') + 1);
  const partitions = new Map<string, Partition>();
  for await (const key of driver.keys(start)) {
    const [, id, index, number] = ITEM_KEY.exec(key.slice(start.length)) ?? [];
    if (!id) continue;
    const partition: Partition = partitions.get(id) ?? { keys: [], indexes: new Map() };
    partitions.set(id, partition);
    partition.keys.push(key);
    if (!index) continue;
    const numbers = partition.indexes.get(index) ?? new Set();
    partition.indexes.set(index, number ? numbers.add(Number(number)) : numbers);
  }
  return partitions;
}

/** The names that have a key of each kind in the catalogue. */
export async function scanCatalogue({
  driver,
  layout,
}: Catalogue): Promise<Record<KeyKind, Set<string>>> {
  const names = {
    item: new Set<string>(),
    format: new Set<string>(),
    node: new Set<string>(),
    maker: new Set<string>(),
    uses: new Set<string>(),
    same: new Set<string>(),
  };
  for await (const key of driver.keys(layout.base)) {
    const [, kind, segment] = CATALOGUE_KEY.exec(key.slice(layout.base.length)) ?? [];
    if (segment) names[kind as KeyKind].add(unescapeSegment(segment));
  }
  return names;
}
