import { unescapeSegment } from '../../contract/keys.js';
import type { IStore } from '../../contract/store.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { CatalogueKeys, KeyKind } from '../catalogue/layout.js';

const ITEM_KEY =
  /^([\w-]{12})\}:(?:state|([pf]\d+)(?::log|:summaries|:segments|:objects|:(\d+))?)$/;
const OBJECT_KEY = /^([\w-]{12})\}:([pf](?:0|[1-9]\d{0,3})):segment:(.+)$/s;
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
  const start = layout.partitions;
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

/** The ids of an item's objects, by the name of their index. */
export type ItemObjects = Map<string, Set<string>>;

/** Every segment's object under the prefix, by the id of its item. */
export async function scanArchive(
  store: IStore,
  { partitions }: CatalogueKeys,
): Promise<Map<string, ItemObjects>> {
  const items = new Map<string, ItemObjects>();
  for await (const key of store.keys(partitions)) {
    const [, id, index = '', object = ''] = OBJECT_KEY.exec(key.slice(partitions.length)) ?? [];
    if (!id) continue;
    const objects: ItemObjects = items.get(id) ?? new Map();
    items.set(id, objects.set(index, (objects.get(index) ?? new Set()).add(object)));
  }
  return items;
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
