import { Controller, Get, Module } from '@nestjs/common';
// biome-ignore lint/style/useImportType: Nest injects by the class.
import { Cache } from 'beamstore';
import { MemoryDriver } from 'beamstore/memory';
import { BeamstoreModule, Cached, CacheResponse, RateLimit } from 'beamstore/nestjs';

@Controller()
@RateLimit()
class Greetings {
  constructor(private readonly cache: Cache) {}

  @Get()
  @CacheResponse({ ttl: '1m' })
  hello() {
    return this.greet('World');
  }

  @Cached()
  greet(name: string): Promise<string> {
    return this.cache.getOrSet(name, () => `Hello ${name}!`);
  }
}

const beamstore = BeamstoreModule.forRoot({
  driver: () => new MemoryDriver(),
  limiter: { limit: 100, window: '1m' },
});

@Module({ imports: [beamstore], controllers: [Greetings] })
export class AppModule {}
