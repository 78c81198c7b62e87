import { channel } from 'node:diagnostics_channel';
import { EventEmitter } from 'node:events';
import { checkFunction } from '../../arguments.js';
import { emitSafely } from '../../async/emit-safely.js';
import { invalid } from '../../errors.js';
import type { ArchiveResult, MediaEvents } from '../options.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

const monitoring = channel('beamstore:media:archive');

let stores = 0;

/** Keeps count of what waits for the archive, and tells listeners and monitoring. */
export class Backlog {
  readonly #events = new EventEmitter();
  readonly #store = ++stores;
  /** The tasks whose last attempt failed. */
  readonly #failing = new Set<unknown>();
  #bytes = 0;

  get isFailing(): boolean {
    return this.#failing.size > 0;
  }

  on<Name extends keyof MediaEvents>(
    name: Name,
    listener: (event: MediaEvents[Name]) => unknown,
  ): () => void {
    if (name !== 'sealed' && name !== 'backlog')
      throw invalid('An event', `'sealed' or 'backlog'`, name);
    checkFunction(listener, 'A listener');
    const safe = (event: MediaEvents[Name]) => emitSafely(() => listener(event));
    this.#events.on(name, safe);
    return () => void this.#events.off(name, safe);
  }

  add(bytes: number): void {
    this.#bytes += bytes;
    if (bytes !== 0) this.#publish({});
  }

  sealed({ item, stream, type }: StreamIndex, { elements, bytes }: ArchiveResult): void {
    this.#publish({ sealedBytes: bytes });
    this.#events.emit('sealed', { name: item.name, stream, type, elements, bytes });
  }

  failed(task: unknown, error: Error): void {
    const isNews = !this.isFailing;
    this.#failing.add(task);
    this.#publish({ failed: true });
    if (this.#events.listenerCount('backlog') > 0) this.#emit(error);
    else if (isNews) {
      const message = `Media stays in the driver until the archive works again. ${error.message}`;
      process.emitWarning(message, 'BeamstoreWarning');
    }
  }

  succeeded(task: unknown): void {
    if (this.#failing.delete(task) && !this.isFailing) this.#emit(undefined);
  }

  #emit(error: Error | undefined): void {
    this.#events.emit('backlog', { bytes: this.#bytes, error });
  }

  #publish(news: { sealedBytes?: number; failed?: true }): void {
    if (monitoring.hasSubscribers)
      monitoring.publish({ store: this.#store, backlogBytes: this.#bytes, ...news });
  }
}
