import type { CommitResult } from '@beamstore/core';
import type { CommitRequest } from '@beamstore/core/adapter';
import { CommitPlan, type Message, type Naming } from './commit-plan.js';
import { RELAY_SUFFIX, toRelay } from './relay.js';
import type { ScriptRuns } from './script-runs.js';
import type { Command } from './transport.js';
import type { Dispatcher } from './wire/dispatcher.js';

/** Runs commits, and sees that their messages keep their order on each channel. */
export class Commits {
  readonly #dispatcher: Dispatcher;
  readonly #scripts: ScriptRuns;
  readonly #naming: Naming;
  readonly #channelName: (channel: string) => string;

  constructor(
    dispatcher: Dispatcher,
    scripts: ScriptRuns,
    naming: Naming,
    channelName: (channel: string) => string,
  ) {
    this.#dispatcher = dispatcher;
    this.#scripts = scripts;
    this.#naming = naming;
    this.#channelName = channelName;
  }

  async run(commit: CommitRequest): Promise<CommitResult> {
    const { guards, writes } = commit;
    const messages = writes.flatMap((write): Message[] =>
      write.type === 'publish' ? [[this.#channelName(write.channel), write.message]] : [],
    );
    const [only] = messages;
    if (only && writes.length === 1 && guards.length === 0) {
      await this.#dispatcher.write(['PUBLISH', ...only], only[0]);
      return { committed: true, replaced: [0] };
    }

    const keyed = guards[0] ?? writes.find((write) => 'key' in write);
    const channels = messages.map(([name]) => name);
    const keys = keyed ? [this.#naming.keyPrefix + keyed.key, ...channels] : channels;
    const relays: [channel: string, command: Command][] = [];
    const { router } = this.#dispatcher;
    const outbox = messages.map(([name, message]): Message => {
      if (router.groupOf(name) === router.groupOf(keys[0] as string)) return [name, message];
      const { notice, relayed } = toRelay(message);
      relays.push([name, ['PUBLISH', name + RELAY_SUFFIX, relayed]]);
      return [name + RELAY_SUFFIX, notice];
    });

    const plan = new CommitPlan(commit, outbox, this.#naming);
    const reply = this.#scripts.run(plan.toRun(keys));
    if (relays.length === 0) return plan.result(await reply);

    const result = reply.then((answer) => plan.result(answer));
    const after = result.then(
      ({ committed }) => committed,
      () => false,
    );
    // The commit stands even if these fail. Its notices then tell the subscribers of the gap.
    await Promise.allSettled(
      relays.map(
        ([name, command]) =>
          this.#dispatcher.send({ commands: [command], keys: [name], after }).reply,
      ),
    );
    return result;
  }
}
