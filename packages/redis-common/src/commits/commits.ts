import type { CommitResult } from '@beamstore/core';
import type { CommitRequest } from '@beamstore/core/adapter';
import { FORWARD_SUFFIX, toForwarded } from '../forwarding.js';
import type { ScriptRuns } from '../scripts/runs.js';
import type { Command } from '../transport.js';
import type { Dispatcher } from '../wire/dispatcher.js';
import { type ChannelMessage, CommitPlan, type KeyNaming } from './plan.js';

/** Runs commits, and sees that their messages keep their order on each channel. */
export class Commits {
  readonly #dispatcher: Dispatcher;
  readonly #scripts: ScriptRuns;
  readonly #naming: KeyNaming;
  readonly #channelName: (channel: string) => string;

  constructor(
    dispatcher: Dispatcher,
    scripts: ScriptRuns,
    naming: KeyNaming,
    channelName: (channel: string) => string,
  ) {
    this.#dispatcher = dispatcher;
    this.#scripts = scripts;
    this.#naming = naming;
    this.#channelName = channelName;
  }

  run(commit: CommitRequest): Promise<CommitResult> {
    const { guards, writes } = commit;
    const keyed = guards[0] ?? writes.find((write) => write.type !== 'publish');
    const order = keyed ? [this.#naming.keyPrefix + keyed.key] : [];
    const messages: ChannelMessage[] = [];
    for (const write of writes) {
      if (write.type !== 'publish') continue;
      const name = this.#channelName(write.channel);
      messages.push([name, write.message]);
      order.push(name);
    }
    if (!keyed && messages.length === 1) return this.#publish(messages[0] as ChannelMessage);
    return this.#naming.clustered
      ? this.#relaying(commit, messages, order)
      : this.#apply(commit, messages, order);
  }

  async #publish([name, bytes]: ChannelMessage): Promise<CommitResult> {
    await this.#dispatcher.write(['PUBLISH', name, bytes], name);
    return { committed: true, replaced: [0] };
  }

  #apply(
    commit: CommitRequest,
    messages: ChannelMessage[],
    order: string[],
  ): Promise<CommitResult> {
    const plan = new CommitPlan(commit, messages, order, this.#naming);
    return this.#scripts.run(plan, (reply) => plan.result(reply));
  }

  /** A message for a channel in another slot follows the commit, which publishes a notice of it. */
  async #relaying(commit: CommitRequest, messages: ChannelMessage[], order: string[]) {
    const forwards: [channel: string, command: Command][] = [];
    const { router } = this.#dispatcher;
    const outbox = messages.map(([name, message]): ChannelMessage => {
      if (router.groupOf(name) === router.groupOf(order[0] as string)) return [name, message];
      const { notice, forwarded } = toForwarded(message);
      forwards.push([name, ['PUBLISH', name + FORWARD_SUFFIX, forwarded]]);
      return [name + FORWARD_SUFFIX, notice];
    });

    const result = this.#apply(commit, outbox, order);
    if (forwards.length === 0) return result;
    const after = result.then(
      ({ committed }) => committed,
      () => false,
    );
    // The commit stands even if these fail. Its notices then tell the subscribers of the gap.
    await Promise.allSettled(
      forwards.map(
        ([name, command]) =>
          this.#dispatcher.send({ commands: [command], keys: [name], after }).reply,
      ),
    );
    return result;
  }
}
