import type { Address, SeedServers } from '../transport.js';
import type { DriverContext } from '../wire/pool.js';
import { reach } from './address.js';
import { DiscoveryClient } from './discovery-client.js';

// A primary that has been replaced goes on taking writes for several seconds, all of them doomed.
const POLL_INTERVAL = 250;

/** Knows which server the Sentinels call the primary, and says when that changes. */
export class Sentinels {
  readonly #seedServers: SeedServers & { name: string };
  readonly #discovery: DiscoveryClient;
  readonly #onSwitch: () => void;
  #primary: string | undefined;
  #asking: Promise<string> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(
    context: DriverContext,
    seedServers: SeedServers & { name: string },
    onSwitch: () => void,
  ) {
    this.#seedServers = seedServers;
    this.#discovery = new DiscoveryClient(context, 'sentinel');
    this.#onSwitch = onSwitch;
  }

  /** The last answer stands while no Sentinel can be reached. */
  async locate(): Promise<Address> {
    return reach(this.#primary ?? (await this.#ask()), this.#seedServers);
  }

  /** The primary cannot be reached. Perhaps the Sentinel that named it is cut off from the rest. */
  tryAnother(): void {
    this.#discovery.tryAnother();
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#timer);
    this.#discovery.close();
  }

  #ask(): Promise<string> {
    const { seeds, name } = this.#seedServers;
    this.#asking ??= this.#discovery
      .ask(seeds, ['SENTINEL', 'GET-MASTER-ADDR-BY-NAME', name], (reply) => {
        if (Array.isArray(reply)) return reply.join(':');
        throw new Error(`Sentinel knows no primary named ${JSON.stringify(name)}.`);
      })
      .then((primary) => this.#learn(primary))
      .finally(() => {
        this.#asking = undefined;
      });
    return this.#asking;
  }

  #learn(primary: string): string {
    if (this.#closed) return primary;
    const before = this.#primary;
    this.#primary = primary;
    this.#timer ??= setInterval(() => this.#ask().catch(() => {}), POLL_INTERVAL).unref();
    if (before !== undefined && before !== primary) this.#onSwitch();
    return primary;
  }
}
