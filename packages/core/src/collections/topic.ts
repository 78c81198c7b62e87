import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { IDriver, Subscription } from '../contract/driver.js';
import { type ListenOptions, listenTo } from '../coordination/listen.js';
import { toStorable } from '../encoding/plain-data.js';
import { corrupt, pack, unpack } from '../encoding/versioned.js';
import { checkLimit } from '../errors.js';

type TopicMessage = [compressed: boolean, content: unknown];

const MAX_INFLATED_BYTES = 16 * 1024 * 1024;
const WHAT = `A topic's message`;

function encode(message: unknown, compress: boolean): Buffer {
  const plain = pack([false, toStorable(message, 'A message', 'INVALID_ARGUMENT')]);
  if (!compress) return plain;
  checkLimit('A message', plain.length, MAX_INFLATED_BYTES);
  const compressed = pack([true, deflateRawSync(plain)]);
  return compressed.length < plain.length ? compressed : plain;
}

function inflate(content: unknown): Buffer {
  try {
    return inflateRawSync(content as Buffer, { maxOutputLength: MAX_INFLATED_BYTES });
  } catch (error) {
    throw corrupt(WHAT, error);
  }
}

function decode(bytes: Buffer): unknown {
  const [compressed, content] = unpack<TopicMessage>(bytes, WHAT);
  return compressed ? unpack<TopicMessage>(inflate(content), WHAT)[1] : content;
}

/** Typed messages for whoever is listening at the time. Nothing is stored. */
export class Topic<T> {
  readonly #driver: IDriver;
  readonly #channel: string;
  readonly #compress: boolean;

  /** @internal */
  constructor(driver: IDriver, channel: string, compress: boolean) {
    this.#driver = driver;
    this.#channel = channel;
    this.#compress = compress;
  }

  /**
   * Sends plain data. One sender's messages stay in order.
   *
   * @throws `INVALID_ARGUMENT` for data that is not plain, and `LIMIT_EXCEEDED` for too much.
   */
  async publish(message: T): Promise<void> {
    await this.#driver.publish(this.#channel, encode(message, this.#compress));
  }

  /** Resolves once every later message, compressed or not, will arrive or be reported as a gap. */
  listen(listener: (message: T) => unknown, options: ListenOptions = {}): Promise<Subscription> {
    const read = (bytes: Buffer) => [decode(bytes) as T];
    return listenTo(this.#driver, this.#channel, read, listener, options);
  }
}
