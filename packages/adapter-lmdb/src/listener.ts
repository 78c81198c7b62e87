import type { FSWatcher } from 'node:fs';
import type { Subscribers } from '@beamstore/core/adapter';
import type { Engine } from './engine.js';
import { type LoggedMessage, logEnd, readMessages } from './message-log.js';

/** For when the bell is not heard, as when a publisher is killed just after its commit. */
const POLL_INTERVAL = 100;
const SLICE = 1000;

/** Follows the message log for as long as a driver has subscribers. It keeps the process alive. */
export class Listener {
  /** For each channel, the position at which it was subscribed to. */
  readonly channels = new Map<string, number>();
  readonly #engine: Engine;
  readonly #subscribers: Subscribers;
  readonly #watcher: FSWatcher | undefined;
  readonly #timer: NodeJS.Timeout;
  #nextSlice: NodeJS.Immediate | undefined;
  #position: number;
  #failing = false;

  constructor(engine: Engine, subscribers: Subscribers, position: number) {
    this.#engine = engine;
    this.#subscribers = subscribers;
    this.#position = position;
    this.#watcher = engine.bell.watch(() => this.#catchUp());
    this.#timer = setInterval(() => this.#catchUp(), POLL_INTERVAL);
    // The bell may have rung before it was watched.
    this.#continueSoon();
  }

  stop(): void {
    this.#watcher?.close();
    clearInterval(this.#timer);
    clearImmediate(this.#nextSlice);
    this.#setFailing(false);
  }

  #continueSoon(): void {
    clearImmediate(this.#nextSlice);
    this.#nextSlice = setImmediate(() => this.#catchUp());
  }

  #catchUp(): void {
    let log: { messages: LoggedMessage[]; end: number };
    try {
      log = this.#engine.read(({ records }) => ({
        messages: readMessages(records, this.#position, SLICE),
        end: logEnd(records),
      }));
    } catch {
      this.#setFailing(true);
      return;
    }
    // Before any delivery, as a subscriber may stop this listener.
    if (log.messages.length === SLICE) this.#continueSoon();
    this.#setFailing(false);

    for (const { position, next, channel, message } of log.messages) {
      this.#skipTo(position);
      this.#position = next;
      const since = this.channels.get(channel) ?? Infinity;
      if (position >= since) this.#subscribers.deliver(channel, message);
    }
    if (log.messages.length < SLICE) this.#skipTo(log.end);
  }

  #skipTo(position: number): void {
    if (position > this.#position) this.#subscribers.gap(true);
    this.#position = position;
  }

  #setFailing(failing: boolean): void {
    if (failing === this.#failing) return;
    this.#failing = failing;
    this.#subscribers.gap(!failing);
  }
}
