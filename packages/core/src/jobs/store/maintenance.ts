// Looking at a queue as a whole, and taking things out of it.

import type { Write } from '../../contract/commit.js';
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

function toEnding(entry: QueueEntry, verdict?: FinalStatus): JobEnding {
  return { entry, envelope: openEnvelope(entry.id, entry.value), attempts: 0, verdict };
}

/**
 * Ends a run of entries with `removal`, and says whether it did. A failover keeps writes up to some
 * point, so if the last of them is still the same job, no earlier id has gone to another.
 */
async function endRun(
  store: QueueStore,
  route: QueueRoute,
  group: string,
  endings: JobEnding[],
  removal: Write,
): Promise<boolean> {
  const { committed } = await store.driver.commit({
    guards: route.guards.unchanged((endings.at(-1) as JobEnding).entry),
    writes: [removal, ...endingWrites(store, route, group, endings)],
  });
  if (committed) await releaseProperties(route, endings);
  return committed;
}

/** Drops the oldest jobs beyond `maxLength`, with their properties, and tells those who wait. */
export async function trim(store: QueueStore, route: QueueRoute, maxLength: number): Promise<void> {
  const [{ driver }, key] = [store, route.jobs];
  const { length = 0, last = 0 } = (await driver.describeQueue(key)) ?? {};
  for (let excess = length - maxLength; excess > 0; ) {
    // The length is read again after the entries: other senders may trim, or a failover shorten it.
    const [found, state] = await Promise.all([
      driver.peek(key, { limit: Math.min(excess, MAX_ENDINGS) }),
      driver.describeQueue(key),
    ]);
    excess = (state?.length ?? 0) - maxLength;
    const entries = found.filter(({ id }, index) => index < excess && id <= last - maxLength);
    const through = entries.at(-1)?.id;
    if (through === undefined) return;
    const endings = entries.map((entry) => toEnding(entry, DROPPED));
    if (await endRun(store, route, ALL_GROUPS, endings, { type: 'trim', key, through }))
      excess -= entries.length;
  }
}

export async function removeGroup(store: QueueStore, group: string): Promise<void> {
  const { driver } = store;
  await store.bus.directory.remove(store.name, 'group', group);
  for (const route of await store.routes()) {
    const key = route.jobs;
    await driver.commit({ writes: [{ type: 'leave', key, group }] });
    const { groups = [] } = (await driver.describeQueue(key)) ?? {};
    if (groups.length === 0) continue;
    // Acknowledging these once more removes the jobs that were kept for this group alone.
    const passed = Math.min(...groups.map(({ position }) => position));
    for (let from = 0; ; ) {
      const found = await driver.peek(key, { from, limit: MAX_ENDINGS });
      const endings = found.filter(({ id }) => id <= passed).map((entry) => toEnding(entry));
      const ids = endings.map(({ entry }) => entry.id);
      if (ids.length === 0) break;
      if (await endRun(store, route, group, endings, { type: 'acknowledge', key, group, ids }))
        from = Math.max(...ids) + 1;
    }
  }
}

export async function deleteQueue(store: QueueStore): Promise<void> {
  const { driver, directory } = store.bus;
  for (const group of await directory.list(store.name, 'group')) {
    await directory.remove(store.name, 'group', group);
  }
  for (const route of await store.routes()) {
    // A driver may keep a group's holds beside the queue, and frees them when the group leaves.
    const { groups = [] } = (await driver.describeQueue(route.jobs)) ?? {};
    const writes = groups.map(
      ({ name }): Write => ({ type: 'leave', key: route.jobs, group: name }),
    );
    for (const key of [route.jobs, route.deadLetters]) writes.push({ type: 'delete', key });
    await driver.commit({ writes });
    await route.delayed.clear();
    await route.properties.clear();
    await directory.remove(store.name, 'route', route.name);
    // A sender may have made the route again meanwhile, and it must not stay there unlisted.
    if ((await driver.describeQueue(route.jobs)) || (await route.delayed.count()) > 0)
      await directory.add(store.name, 'route', route.name);
  }
}

async function backlogOf({ driver }: QueueStore, route: QueueRoute) {
  const [state, deadLetters, delayed] = await Promise.all([
    driver.describeQueue(route.jobs),
    driver.count(route.deadLetters),
    route.delayed.count(),
  ]);
  const { length = 0, first = 0, last = 0, groups = [] } = state ?? {};
  return {
    name: route.name,
    length,
    deadLetters,
    ...(delayed > 0 && { delayed }),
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
  const total = (field: 'length' | 'deadLetters' | 'delayed') =>
    routes.reduce((sum, one) => sum + (one[field] ?? 0), 0);
  const delayed = total('delayed');
  return {
    length: total('length'),
    deadLetters: total('deadLetters'),
    ...(delayed > 0 && { delayed }),
    groups: [...groups.values()],
    routes,
  };
}
