import { createHash } from 'node:crypto';
import type { Write } from '../../contract/commit.js';
import type { MapEntry } from '../../contract/driver.js';
import { encodeInteger } from '../../encoding/ordered-integer.js';
import { pack, unpack } from '../../encoding/versioned.js';
import type { DeadLetter, JobError } from '../types.js';
import { type JobEnding, slotOf } from './endings.js';
import type { QueueRoute, QueueStore } from './queue-store.js';
import { type DeadSlots, decodeEnvelope, encodeEnvelope, openEnvelope } from './records.js';

const PAGE = 100;
/** Only an entry that is no job can be longer, and its letter has to fit a map's entry. */
const MAX_RECORD_BYTES = 1_000_000;

/**
 * The writes that make a job a dead letter. It gets a copy of the properties, as other groups may
 * still need the job's own. Making the same letter twice gives one.
 */
export async function deadLetterWrites(
  route: QueueRoute,
  group: string,
  { entry, envelope, attempts }: JobEnding,
  error: JobError,
): Promise<Write[]> {
  const place = Buffer.concat([encodeInteger(entry.id), Buffer.from(group)]);
  const slot = createHash('sha256').update(place).update(envelope.id).digest('hex').slice(0, 32);
  // After a failover, two jobs may have had the same entry id.
  const field = Buffer.concat([place, Buffer.from(`\0${slot}`)]);
  const kept = entry.value.subarray(0, MAX_RECORD_BYTES);
  const value = pack([
    kept,
    entry.id,
    group,
    attempts,
    Date.now(),
    error,
    slot,
  ] satisfies DeadSlots);
  const copies = await route.properties.copy(slotOf(envelope), slot);
  return [{ type: 'put', key: route.deadLetters, field, value }, ...copies];
}

function toDeadLetter<Data>(
  store: QueueStore,
  route: QueueRoute,
  found: MapEntry,
): DeadLetter<Data> {
  const slots = unpack<DeadSlots>(found.value, 'A dead letter');
  const [record, entry, group, attempts, at, error, slot] = slots;
  const { id, data } = openEnvelope(entry, record);
  const place = { key: route.deadLetters, field: found.field };
  const removeWith = async (writes: Write[]) => {
    const { committed } = await store.driver.commit({
      guards: [{ ...place, is: found.value }],
      writes: [{ type: 'remove', ...place }, ...writes],
    });
    return committed;
  };
  return {
    ...{ id, data: data as Data, route: route.name, group, attempts, at: new Date(at), error },
    get: (...names) => route.properties.get(slot, names),
    discard: async () => removeWith(await route.properties.erasure(slot)),
    async retry() {
      const again = encodeEnvelope({ ...decodeEnvelope(record), slot, reply: null, only: group });
      const joins = await store.open(route);
      return removeWith([...joins, route.join(group), ...store.append(route, [again])]);
    },
  };
}

/** Route by route, and on each in the order they were sent. */
export async function* deadLetters<Data>(
  store: QueueStore,
): AsyncGenerator<DeadLetter<Data>, void, undefined> {
  for (const route of await store.routes()) {
    // A letter that is retried during the listing may die again, and must not come round for ever.
    const [last] = await store.driver.range(route.deadLetters, { reverse: true, limit: 1 });
    let page: MapEntry[] = [];
    while (last) {
      const range = { gt: page.at(-1)?.field, lte: last.field, limit: PAGE };
      page = await store.driver.range(route.deadLetters, range);
      for (const found of page) yield toDeadLetter(store, route, found);
      if (page.length < PAGE) break;
    }
  }
}
