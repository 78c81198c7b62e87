// The writes that end jobs. Whatever is told of a job is in the commit that ends it.

import type { Write } from '../../contract/commit.js';
import type { QueueEntry } from '../../contract/queue.js';
import { pack } from '../../encoding/versioned.js';
import type { QueueRoute, QueueStore } from './queue-store.js';
import type { CompletionSlots, FinalStatus, JobEnvelope } from './records.js';

/** A job that is about to be acknowledged or trimmed. Without a verdict, nobody is told. */
export interface JobEnding {
  entry: QueueEntry;
  envelope: JobEnvelope;
  attempts: number;
  verdict?: FinalStatus | undefined;
}

/** Few enough for their completions to fit one message. */
export const MAX_ENDINGS = 200;
/** Stands for every group that has no completion of its own. */
export const ALL_GROUPS = '';

export const slotOf = ({ slot, id }: JobEnvelope) => slot ?? id;

/** Whether a job's sender wants a completion from this group. */
export const isAwaited = ({ reply }: JobEnvelope, group: string) =>
  reply !== null && (group === ALL_GROUPS || reply[2].includes(group));

/** Notes the jobs' properties for release, and gives their completions. */
export function endingWrites(
  store: QueueStore,
  route: QueueRoute,
  group: string,
  endings: JobEnding[],
): Write[] {
  const notes = endings.flatMap(({ entry, envelope: { slot } }) =>
    slot === null ? [] : route.properties.note(slot, entry.id),
  );
  return [...notes, ...completionWrites(store, route, group, endings)];
}

/** Keeps completions for their senders, and tells all. None of this goes by an entry's id. */
export function completionWrites(
  store: QueueStore,
  route: QueueRoute,
  group: string,
  endings: JobEnding[],
): Write[] {
  const writes: Write[] = [];
  const news: CompletionSlots[] = [];
  const inboxes = new Map<string, string[]>();
  const at = Date.now();
  for (const { envelope, attempts, verdict } of endings) {
    const { id, reply } = envelope;
    if (!verdict) continue;
    const completion: CompletionSlots = [
      id,
      group,
      verdict.status,
      attempts,
      at,
      verdict.error ?? null,
    ];
    news.push(completion);
    if (!reply || !isAwaited(envelope, group)) continue;
    const [[sender, ttl], key] = [reply, route.completions(id)];
    const value = pack([...completion, verdict.result ?? null]);
    writes.push(
      { type: 'put', key, field: Buffer.from(group), value },
      { type: 'expire', key, ttl },
    );
    inboxes.set(sender, [...(inboxes.get(sender) ?? []), id]);
  }
  for (const [sender, ids] of inboxes) {
    writes.push({ type: 'publish', channel: store.inbox(sender), message: pack(ids) });
  }
  if (news.length > 0)
    writes.push({ type: 'publish', channel: store.completions, message: pack(news) });
  return writes;
}

export const releaseProperties = (route: QueueRoute, endings: JobEnding[]) =>
  route.properties.release(endings.map(({ envelope }) => slotOf(envelope)));
