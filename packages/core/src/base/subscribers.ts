import type { Subscriber, Subscription } from '../contract/driver.js';
import type { Awaitable } from './base-store.js';

interface Engine {
  listen(channel: string): Awaitable<void>;
  unlisten(channel: string): Awaitable<void>;
}

interface Channel {
  listening: Awaitable<void>;
  members: Set<{ subscriber: Subscriber }>;
}

function shielded(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    process.emitWarning(`A subscriber threw: ${String(error)}`, 'BeamstoreWarning');
  }
}

/** Fans an adapter's messages and gaps out to its subscribers. */
export class Subscribers {
  readonly #engine: Engine;
  readonly #channels = new Map<string, Channel>();
  #connected = true;

  /** @internal */
  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The channels that have a subscriber. */
  get channels(): string[] {
    return [...this.#channels.keys()];
  }

  /** Gives each of the channel's subscribers a copy of the message, now. */
  deliver(channel: string, message: Uint8Array): void {
    for (const { subscriber } of this.#channels.get(channel)?.members ?? []) {
      shielded(() => subscriber.onMessage(Buffer.from(message)));
    }
  }

  /** Says that messages may have been missed, and whether they are arriving now. */
  gap(connected: boolean): void {
    this.#connected = connected;
    for (const { members } of this.#channels.values()) {
      for (const { subscriber } of members) shielded(() => subscriber.onGap?.());
    }
  }

  /** @internal */
  async add(name: string, subscriber: Subscriber): Promise<Subscription> {
    const channel = this.#channels.get(name) ?? {
      listening: this.#engine.listen(name),
      members: new Set(),
    };
    const member = { subscriber };
    channel.members.add(member);
    this.#channels.set(name, channel);

    const close = async () => {
      if (!channel.members.delete(member) || channel.members.size > 0) return;
      this.#channels.delete(name);
      try {
        await this.#engine.unlisten(name);
      } catch {
        // Delivery has stopped either way.
      }
    };
    try {
      await channel.listening;
    } catch (error) {
      void close();
      throw error;
    }
    const isConnected = () => this.#connected && channel.members.has(member);
    return {
      get connected() {
        return isConnected();
      },
      close,
      [Symbol.asyncDispose]: close,
    };
  }

  /** @internal The adapter has closed: a last gap wakes whoever waits for a message. */
  end(): void {
    this.gap(false);
    for (const { members } of this.#channels.values()) members.clear();
    this.#channels.clear();
  }
}
