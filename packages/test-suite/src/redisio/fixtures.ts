import { createRedisIO, type RedisIO, type RedisIOOptions } from '@beamstore/core';
import type { Case } from '../case.js';
import { type MediaContext, mediaCase } from '../media/fixtures.js';

/** What a redisio case works with. `io` shares its data with `media`. */
export interface RedisIOContext extends MediaContext {
  io: RedisIO;
  ioWith(options: Partial<RedisIOOptions>): RedisIO;
}

export function redisioCase(name: string, run: (context: RedisIOContext) => Promise<void>): Case {
  return mediaCase(name, (context) => {
    const ioWith: RedisIOContext['ioWith'] = (options) =>
      createRedisIO({ driver: context.adapter, prefix: context.mediaPrefix, ...options });
    return run({ ...context, io: ioWith({}), ioWith });
  });
}
