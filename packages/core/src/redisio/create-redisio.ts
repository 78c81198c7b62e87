import { checkOptions } from '../arguments.js';
import { Lifecycle } from '../base/lifecycle.js';
import { startTimer, toMilliseconds, toTtl } from '../duration.js';
import { invalid } from '../errors.js';
import { MediaEngine } from '../media/engine.js';
import { Relations } from '../media/relations/relations.js';
import { blobCalls, contentCalls } from './content-calls.js';
import { retrieveCalls, storeCalls } from './element-calls.js';
import { relationCalls } from './relation-calls.js';
import { mediaFlags } from './search.js';
import type { PlainResults, RedisIOOptions, Revive, Revived } from './types.js';

const OPTIONS = [
  'driver',
  'archive',
  'prefix',
  'packetTTL',
  'frameTTL',
  'ephemeralTTL',
  'closeTimeout',
  'revive',
  'resolvePayload',
] as const;

/** The calls of beamengine's redisio. None depends on `this`. */
export type RedisIO<R extends Revived = PlainResults> = ReturnType<typeof contentCalls<R>> &
  ReturnType<typeof retrieveCalls<R>> &
  ReturnType<typeof storeCalls> &
  ReturnType<typeof blobCalls> &
  ReturnType<typeof relationCalls> &
  AsyncDisposable & {
    readonly mediaFlags: typeof mediaFlags;
    /** Does nothing: what is remembered of an item is checked against the store when it is used. */
    resetCaches(): void;
    /** Waits for calls in flight and closes the driver, within `closeTimeout`. */
    close(): Promise<void>;
  };

/**
 * redisio's API on any driver. It shares its data with a `MediaStore` of the same prefix.
 *
 * @example
 * const redisio = createRedisIO({ driver });
 * const packets = await redisio.retrieveMedia('news', 'video', 0, 90_000);
 * @throws `INVALID_ARGUMENT` for an unknown or wrong option.
 */
export function createRedisIO<R extends Revived = PlainResults>(
  options: RedisIOOptions<R>,
): RedisIO<R> {
  const {
    ephemeralTTL = '10s',
    closeTimeout = 2000,
    revive = (result: unknown) => result,
    packetTTL = '120s',
    frameTTL = '10s',
    ...rest
  } = checkOptions(options, OPTIONS, 'createRedisIO');
  if (typeof revive !== 'function') throw invalid('revive', 'a function', revive);
  const { driver, prefix } = rest;
  const engine = new MediaEngine({ ...rest, packetTTL, frameTTL }, 'createRedisIO', true);
  const timeout = toMilliseconds(closeTimeout, 'closeTimeout');
  const lifecycle = new Lifecycle();

  const calls = {
    ...contentCalls(engine, revive as Revive<R>),
    ...retrieveCalls(engine, revive as Revive<R>),
    ...storeCalls(engine),
    ...blobCalls(engine, toTtl(ephemeralTTL, 'ephemeralTTL')),
    ...relationCalls(new Relations({ driver, prefix })),
  };
  const tracked = Object.entries(calls).map(([name, call]) => [
    name,
    (...args: unknown[]) => lifecycle.run(() => Reflect.apply(call, undefined, args)),
  ]);

  let closing: Promise<void> | undefined;
  const close = () => {
    closing ??= new Promise((resolve, reject) => {
      const cancel = startTimer(timeout, resolve);
      lifecycle
        .close(timeout, () => driver.close())
        .then(resolve, reject)
        .finally(cancel);
    });
    return closing;
  };
  return {
    ...(Object.fromEntries(tracked) as typeof calls),
    mediaFlags,
    resetCaches() {},
    close,
    [Symbol.asyncDispose]: close,
  };
}
