// A channel's messages keep their order by all going through its own shard. A commit elsewhere
// cannot send one there itself, so it opens a notice on its own shard, and its sender relays the
// message and then closes the notice. A notice that stays open tells subscribers of a gap.

import { createHash, randomBytes } from 'node:crypto';
import type { Awaitable } from '../base/base-store.js';
import type { Subscribers } from '../base/subscribers.js';
import type { CommitResult, Guard, Write } from '../contract/commit.js';
import type { IDriver, Subscription } from '../contract/driver.js';
import { makingRoom } from '../coordination/make-room.js';

const PATIENCE_MS = 1000;
const [OPEN, CLOSE] = ['+', '-'];

/** It starts as the channel does, for the sake of an ACL, and is never too long. */
function noticesOf(channel: string): string {
  const digest = createHash('sha256').update(channel).digest('base64url');
  return `${channel.slice(0, 1000).toWellFormed()}~${digest}`;
}

const closeAll = (subscriptions: Iterable<Subscription>) =>
  Promise.allSettled(Array.from(subscriptions, (subscription) => subscription.close()));

/** Publishing and subscribing across shards. */
export class ShardedChannels {
  readonly #shards: IDriver[];
  readonly #shardOf: (key: string) => IDriver;
  readonly #subscribers: Subscribers;
  readonly #listening = new Map<string, Promise<Subscription[]>>();
  readonly #subscriptions = new Set<Subscription>();
  readonly #notices = new Map<string, NodeJS.Timeout>();
  /** For each channel with messages still to relay: when the last has been handed to its shard. */
  readonly #backlog = new Map<string, Promise<unknown>>();
  #isGapDue = false;

  constructor(shards: IDriver[], shardOf: (key: string) => IDriver, subscribers: Subscribers) {
    this.#shards = shards;
    this.#shardOf = shardOf;
    this.#subscribers = subscribers;
  }

  /** Commits on a shard, and relays the messages that cannot go with it. */
  async commit(
    shard: IDriver,
    guards: Guard[],
    writes: Write[],
    makesRoom = false,
  ): Promise<CommitResult> {
    const [only] = writes;
    if (only?.type === 'publish' && writes.length === 1 && guards.length === 0) {
      const result = { committed: true, replaced: [0] } satisfies CommitResult;
      // With nothing else to commit, a failure to send is the caller's to hear of.
      if (this.#backlog.has(only.channel)) await this.#relay(only.channel, only.message, result);
      else await shard.publish(only.channel, only.message);
      return result;
    }
    const relays: { channel: string; message: Uint8Array; id: string }[] = [];
    const own = writes.map((write): Write => {
      if (write.type !== 'publish') return write;
      const { channel, message } = write;
      if (this.#shardOf(channel) === shard && !this.#backlog.has(channel)) return write;
      const id = randomBytes(12).toString('base64url');
      relays.push({ channel, message, id });
      return { type: 'publish', channel: noticesOf(channel), message: Buffer.from(OPEN + id) };
    });
    const result = (makesRoom ? makingRoom(shard) : shard).commit({ guards, writes: own });
    // The commit stands even if a relay fails. Its notice then stays open.
    await Promise.allSettled(
      relays.map(async ({ channel, message, id }) => {
        if (!(await this.#relay(channel, message, result))) return;
        await shard.publish(noticesOf(channel), Buffer.from(CLOSE + id));
      }),
    );
    return result;
  }

  async listen(channel: string): Promise<void> {
    const onGap = () => this.#onGap();
    const onMessage = (message: Buffer) => {
      if (this.#listening.get(channel) === joined) this.#subscribers.deliver(channel, message);
    };
    const notices = { onGap, onMessage: (notice: Buffer) => this.#onNotice(notice.toString()) };
    const attempts = [
      this.#shardOf(channel).subscribe(channel, { onGap, onMessage }),
      ...this.#shards.map((shard) => shard.subscribe(noticesOf(channel), notices)),
    ];
    const joined = Promise.allSettled(attempts).then((outcomes) =>
      outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : [])),
    );
    this.#listening.set(channel, joined);
    for (const subscription of await joined) this.#subscriptions.add(subscription);
    await Promise.all(attempts);
  }

  async unlisten(channel: string): Promise<void> {
    const joined = this.#listening.get(channel);
    this.#listening.delete(channel);
    const subscriptions = (await joined) ?? [];
    for (const subscription of subscriptions) this.#subscriptions.delete(subscription);
    await closeAll(subscriptions);
  }

  async close(): Promise<void> {
    for (const channel of [...this.#listening.keys()]) void this.unlisten(channel);
    for (const timer of this.#notices.values()) clearTimeout(timer);
    await closeAll(this.#subscriptions);
  }

  /** Publishes after the channel's earlier messages, if the commit succeeds. Says whether it did. */
  async #relay(channel: string, message: Uint8Array, result: Awaitable<CommitResult>) {
    let sending: Promise<void> | undefined;
    const handedOver = Promise.allSettled([result, this.#backlog.get(channel)]).then(
      ([outcome]) => {
        if (this.#backlog.get(channel) === handedOver) this.#backlog.delete(channel);
        if (outcome.status === 'rejected' || !outcome.value.committed) return;
        sending = this.#shardOf(channel).publish(channel, message);
      },
    );
    this.#backlog.set(channel, handedOver);
    await handedOver;
    await sending;
    return sending !== undefined;
  }

  #onNotice(notice: string): void {
    const id = notice.slice(1);
    clearTimeout(this.#notices.get(id));
    this.#notices.delete(id);
    if (!notice.startsWith(OPEN)) return;
    const onMissing = () => this.#notices.delete(id) && this.#onGap();
    this.#notices.set(id, setTimeout(onMissing, PATIENCE_MS).unref());
  }

  /** A shard tells each of its subscriptions, and one gap will do for them all. */
  #onGap(): void {
    if (this.#isGapDue) return;
    this.#isGapDue = true;
    queueMicrotask(() => {
      this.#isGapDue = false;
      this.#subscribers.gap([...this.#subscriptions].every(({ connected }) => connected));
    });
  }
}
