import type { Write } from '../../contract/commit.js';
import type { Subscription } from '../../contract/driver.js';
import { corrupt, FORMAT_VERSION } from '../../encoding/versioned.js';
import { uniqueId } from '../item.js';
import type { LocalState } from '../local/local-state.js';
import type { CacheMonitor } from '../monitor.js';
import { refNamed } from '../names/scope.js';
import { KeySelection } from '../names/selection.js';
import type { Coordinator } from './coordinator.js';
import type { Tier } from './tier.js';

const RESUBSCRIBE_MS = 1000;
const VERSION = String.fromCharCode(FORMAT_VERSION);

interface ChannelParts {
  readonly clock: () => number;
  readonly monitor: CacheMonitor;
  readonly local: LocalState;
}

/** Tells other caches of changes, and applies theirs to this process. */
export class InvalidationChannel {
  /** What this cache's own messages start with. */
  readonly #heading = `${VERSION}${uniqueId()}\n`;
  readonly #coordinator: Coordinator;
  readonly #channel: string;
  readonly #tier: Tier;
  readonly #parts: ChannelParts;
  #subscription: Subscription | undefined;
  #first: Promise<void> | undefined;
  #state: 'new' | 'joining' | 'joined' | 'failed' | 'closed' = 'new';
  #failedAt = 0;

  constructor(coordinator: Coordinator, channel: string, tier: Tier, parts: ChannelParts) {
    this.#coordinator = coordinator;
    this.#channel = channel;
    this.#tier = tier;
    this.#parts = parts;
  }

  /** The write that announces a change, for the commit that makes it. */
  announce(kind: 'key' | 'tag' | 'sweep', subject: string): Write {
    const message = Buffer.from(`${this.#heading}${kind}\n${subject}`);
    return { type: 'publish', channel: this.#channel, message };
  }

  announceSweep({ path, pattern = '' }: KeySelection): Write {
    return this.announce('sweep', `${path}\n${pattern}`);
  }

  /**
   * Subscribes if need be. Only the first attempt, on a store that has not failed, is worth waiting
   * for. The promise does not reject: without the channel, L1 stays empty and waiters poll.
   */
  listen(): Promise<void> | undefined {
    if (!this.#parts.local.enabled) return undefined;
    if (this.#state === 'new') this.#first = this.#join();
    else if (this.#state === 'failed' && !this.#tier.failing) {
      if (Math.abs(this.#parts.clock() - this.#failedAt) >= RESUBSCRIBE_MS) void this.#join();
    }
    return this.#tier.isHealthy ? this.#first : undefined;
  }

  async close(): Promise<void> {
    this.#state = 'closed';
    await this.#subscription?.close();
  }

  async #join(): Promise<void> {
    this.#state = 'joining';
    const subscriber = {
      onMessage: (message: Buffer) => this.#receive(message),
      onGap: () => this.#gap(),
    };
    try {
      this.#subscription = await this.#coordinator.subscribe(this.#channel, subscriber);
    } catch (error) {
      // A user who may not subscribe may still read and write.
      if ((error as { code?: unknown })?.code === 'AUTH_FAILED') this.#tier.report(error);
      else this.#tier.failed(error);
      this.#failedAt = this.#parts.clock();
    }
    this.#first = undefined;
    if (this.#state !== 'joining') return this.close();
    this.#state = this.#subscription ? 'joined' : 'failed';
    this.#parts.local.reset(this.#subscription?.connected ?? false);
  }

  #gap(): void {
    const connected = this.#subscription?.connected ?? false;
    this.#parts.local.reset(connected);
    this.#parts.monitor.emit('gap', { connected });
  }

  #receive(message: Buffer): void {
    const { local } = this.#parts;
    const text = message.toString();
    if (text.startsWith(this.#heading)) return;
    try {
      // Names and paths are escaped, so only a pattern can have more than one line.
      const [, kind, name, ...pattern] = text.split('\n');
      if (!text.startsWith(VERSION) || name === undefined) throw corrupt('A message');
      if (kind === 'key') local.dropKey(refNamed(name).id);
      else if (kind === 'tag') local.dropTag(name);
      else if (kind !== 'sweep') throw corrupt('A message');
      else local.dropSelection(new KeySelection(name, pattern.join('\n') || undefined));
    } catch {
      // A message that cannot be understood is one that was missed.
      this.#gap();
    }
  }
}
