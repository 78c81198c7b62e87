// Looking at a queue as a whole, and taking things out of it.

import type { QueueEntry } from '../../contract/queue.js';
import type { Backlog, QueueStats } from '../types.js';
import {
  ALL_GROUPS,
  endingWrites,
  type JobEnding,
  MAX_ENDINGS,
  releaseProperties,
} from './endings.js';
import type { QueueRoute, QueueStore } from './queue-store.js';
import { type FinalStatus, lostJob, openEnvelope } from './records.js';

const DROPPED: FinalStatus = {
  status: 'dropped',
  error: lostJob('The job was dropped to keep its queue within maxLength.'),
};

function toEnding({ id, value }: QueueEntry, verdict?: FinalStatus): JobEnding {
  return { entry: id, envelope: openEnvelope(id, value), attempts: 0, verdict };
}

/** Up to `count` of a route's oldest entries, none beyond the id `last`, a page at a time. */
async function* oldest({ driver }: QueueStore, route: QueueRoute, count: number, last: number) {
  for (let from = 0, left = count; left > 0; ) {
    const found = await driver.peek(route.jobs, { from, limit: Math.min(left, MAX_ENDINGS) });
    const entries = found.filter(({ id }) => id <= last);
    const through = entries.at(-1)?.id;
    if (through === undefined) return;
    yield { entries, through };
    [from, left] = [through + 1, left - entries.length];
  }
}

/** Drops the oldest jobs beyond `maxLength`, with their properties, and tells those who wait. */
export async function trim(store: QueueStore, route: QueueRoute, maxLength: number): Promise<void> {
  const { length = 0, last = 0 } = (await store.driver.describeQueue(route.jobs)) ?? {};
  // The bound on ids keeps senders who trim at the same time from dropping more than one would.
  for await (const page of oldest(store, route, length - maxLength, last - maxLength)) {
    const endings = page.entries.map((entry) => toEnding(entry, DROPPED));
    await store.driver.commit({
      writes: [
        { type: 'trim', key: route.jobs, through: page.through },
        ...endingWrites(store, route, ALL_GROUPS, endings),
      ],
    });
    await releaseProperties(route, endings);
  }
}

export async function removeGroup(store: QueueStore, group: string): Promise<void> {
  const { driver } = store;
  await store.bus.directory.remove(store.name, 'group', group);
  for (const route of await store.routes()) {
    const key = route.jobs;
    await driver.commit({ writes: [{ type: 'leave', key, group }] });
    const { length = 0, groups = [] } = (await driver.describeQueue(key)) ?? {};
    if (groups.length === 0) continue;
    // Acknowledging these once more removes the jobs that were kept for this group alone.
    const passed = Math.min(...groups.map(({ position }) => position));
    for await (const { entries } of oldest(store, route, length, passed)) {
      const endings = entries.map((entry) => toEnding(entry));
      await driver.commit({
        writes: [
          { type: 'acknowledge', key, group, ids: entries.map(({ id }) => id) },
          ...endingWrites(store, route, group, endings),
        ],
      });
      await releaseProperties(route, endings);
    }
  }
}

export async function deleteQueue(store: QueueStore): Promise<void> {
  const { driver, directory } = store.bus;
  for (const group of await directory.list(store.name, 'group')) {
    await directory.remove(store.name, 'group', group);
  }
  for (const route of await store.routes()) {
    await driver.deleteMany([route.jobs, route.deadLetters]);
    await route.properties.clear();
    await directory.remove(store.name, 'route', route.name);
    // A sender may have made the route again meanwhile, and it must not stay there unlisted.
    if (await driver.describeQueue(route.jobs))
      await directory.add(store.name, 'route', route.name);
  }
}

async function backlogOf({ driver }: QueueStore, route: QueueRoute) {
  const [state, deadLetters] = await Promise.all([
    driver.describeQueue(route.jobs),
    driver.count(route.deadLetters),
  ]);
  const { length = 0, first = 0, last = 0, groups = [] } = state ?? {};
  return {
    name: route.name,
    length,
    deadLetters,
    groups: groups.map(({ name, position, pending }) => {
      return { name, waiting: Math.min(length, last - Math.max(position, first - 1)), pending };
    }),
  };
}

export async function statsOf(store: QueueStore): Promise<QueueStats> {
  const routes = await Promise.all((await store.routes()).map((route) => backlogOf(store, route)));
  const groups = new Map<string, Backlog['groups'][number]>();
  for (const { name, waiting, pending } of routes.flatMap((route) => route.groups)) {
    const sum = groups.get(name) ?? { waiting: 0, pending: 0 };
    groups.set(name, { name, waiting: sum.waiting + waiting, pending: sum.pending + pending });
  }
  const total = (field: 'length' | 'deadLetters') =>
    routes.reduce((sum, one) => sum + one[field], 0);
  return {
    length: total('length'),
    deadLetters: total('deadLetters'),
    groups: [...groups.values()],
    routes,
  };
}
