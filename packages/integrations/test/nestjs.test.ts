import { KeyvAdapter } from '@beamstore/adapter-keyv';
import { MemoryDriver } from '@beamstore/adapter-memory';
// biome-ignore lint/style/useImportType: Nest injects by the types of parameters, at run time.
import { Cache, Locks, MediaStore, RateLimiter } from '@beamstore/core';
import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import {
  Controller,
  Get,
  Injectable,
  Module,
  Param,
  Res,
  UseInterceptors,
  VersioningType,
} from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import Keyv from 'keyv';
import { map } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  BeamstoreModule,
  Cached,
  CacheResponse,
  RateLimit,
  RateLimitGuard,
  ResponseCacheInterceptor,
  WithLock,
} from '../src/nestjs/index.js';
import { startNest } from './nest.js';
import { ask, coded, dump, gate, newDriver, until } from './support.js';

const limiter = { limit: 5, window: '1h' };
const beamstore = (options = {}) => BeamstoreModule.forRoot({ driver: newDriver(), ...options });

async function texts(url: string, ...paths: string[]) {
  const all = [];
  for (const path of paths) all.push((await ask(url + path)).text);
  return all.join(' ');
}

describe('the module', () => {
  @Injectable()
  class Uses {
    constructor(
      readonly cache: Cache,
      readonly media: MediaStore,
      readonly locks: Locks,
      readonly limiter: RateLimiter,
    ) {}
  }
  @Module({ providers: [Uses] })
  class Feature {}

  it('injects all four by class, into other modules only when it is global', async () => {
    const { app } = await startNest({ imports: [beamstore({ limiter, isGlobal: true }), Feature] });
    const uses = app.get(Uses);
    expect(await uses.cache.getOrSet('k', () => 1)).toBe(1);
    expect(await uses.media.putFormat({ url: 'news', streams: [] })).toBe('news');
    expect(await uses.locks.withLock('l', () => 2)).toBe(2);
    expect(await uses.limiter.consume('ann')).toMatchObject({ remaining: 4 });
    await expect(startNest({ imports: [beamstore(), Feature] })).rejects.toThrow(/can't resolve/);
  });

  it.each(['useFactory', 'useClass', 'useExisting'])('takes its options from %s', async (way) => {
    class Settings {
      createBeamstoreOptions = async () => ({ driver: newDriver(), limiter });
    }
    @Module({ providers: [Settings], exports: [Settings] })
    class Config {}
    const useFactory = (settings: Settings) => settings.createBeamstoreOptions();
    const options = {
      useFactory: { imports: [Config], inject: [Settings], useFactory },
      useClass: { useClass: Settings },
      useExisting: { imports: [Config], useExisting: Settings },
    }[way];
    const { app } = await startNest({ imports: [BeamstoreModule.forRootAsync(options)] });
    expect(await app.get(RateLimiter).consume('ann')).toMatchObject({ limit: 5 });
  });

  it.each([true, false])('closes its cache, and a driver only if it opened it: %s', async (own) => {
    const driver = newDriver();
    const { app } = await startNest({
      imports: [beamstore({ driver: own ? () => driver : driver })],
    });
    const cache = app.get(Cache);
    await app.close();
    await expect(cache.get('k')).rejects.toEqual(coded('CLOSED'));
    expect(await driver.get('k').catch(({ code }) => code)).toBe(own ? 'CLOSED' : undefined);
  });

  it('names what is wrong with its options, and leaves nothing open', async () => {
    const driver = new MemoryDriver();
    const imports = [beamstore({ driver: () => driver, cache: { ttl: 'soon' } })];
    await expect(startNest({ imports })).rejects.toThrow(/INVALID_ARGUMENT: ttl/);
    await expect(driver.get('k')).rejects.toEqual(coded('CLOSED'));
    expect(() => BeamstoreModule.forRootAsync({})).toThrow(/exactly one/);
    const { app } = await startNest({ imports: [beamstore()] });
    await expect(app.get(RateLimiter).consume('ann')).rejects.toThrow(/no limiter option/);
  });
});

describe('@Cached and @WithLock', () => {
  @Controller()
  class Users {
    calls = 0;

    @Cached({ tags: ['user:{0}'] })
    @Get(':id')
    async find(@Param('id') id: string) {
      return `${id}${++this.calls}`;
    }

    @WithLock({ name: 'pay:{0}', timeout: 0 })
    async pay(_: string, work: Promise<void>) {
      this.calls++;
      await work;
    }
  }
  const start = () => startNest({ imports: [beamstore()], controllers: [Users] });

  it('caches a method in its own application, and keeps its route', async () => {
    const [{ app, url }, other] = [await start(), await start()];
    expect(await texts(url, '/a', '/b', '/a')).toBe('a1 b2 a1');
    expect(await texts(other.url, '/b')).toBe('b1');
    await app.get(Cache).invalidateTags(['user:a']);
    expect(await texts(url, '/a', '/b')).toBe('a3 b2');
    await expect(new Users().find('a')).rejects.toThrow(/Users was not made by Nest/);
  });

  it('holds a lock while a method runs', async () => {
    const users = (await start()).app.get(Users);
    const { open, opened } = gate();
    const paying = users.pay('ann', opened);
    await until(() => users.calls === 1);
    await expect(users.pay('ann', opened)).rejects.toEqual(coded('LOCK_HELD'));
    open();
    await paying;
    await users.pay('ann', opened);
    expect(users.calls).toBe(2);
  });
});

describe('bound to the whole application', () => {
  class Account {
    name = 'ann';
    password = 'secret';
  }
  @Controller()
  class Routes {
    calls = 0;
    @Get('plain') plain() {
      return ++this.calls;
    }
    @Get('exempt') @CacheResponse(false) @RateLimit(false) exempt() {
      return ++this.calls;
    }
    @Get('keyed') @CacheResponse({ key: 'fixed', ttl: '1h' }) @RateLimit({ cost: 2 }) keyed() {
      return ++this.calls;
    }
    @Get('manual') manual(@Res() response) {
      response.json(++this.calls);
      return 'ignored';
    }
    @Get('account') account() {
      this.calls++;
      return new Account();
    }
  }
  const start = (...providers: object[]) => {
    const imports = [beamstore({ limiter, responses: { ttl: '10m' } })];
    return startNest({ imports, controllers: [Routes], providers });
  };
  const intercept = (useClass: unknown) => ({ provide: APP_INTERCEPTOR, useClass });

  it('lets a handler change the key and TTL, or be exempt', async () => {
    const { app, url } = await start(intercept(ResponseCacheInterceptor));
    expect(await texts(url, '/plain', '/plain', '/exempt', '/exempt')).toBe('1 1 2 3');
    expect(await texts(url, '/keyed?a', '/keyed?b', '/manual', '/manual')).toBe('4 4 5 6');
    const http = app.get(Cache).namespace('http');
    const minutes = {};
    for await (const key of http.keys()) {
      minutes[key.split('#')[0]] = Math.round((await http.ttl(key)) / 600_000) * 10;
    }
    expect(minutes).toEqual({ '/plain': 10, fixed: 60 });
  });

  it('takes keys from trackBy, and still keeps callers apart', async () => {
    class ByLanguage extends ResponseCacheInterceptor {
      protected override trackBy(context) {
        return context.switchToHttp().getRequest().query.lang;
      }
    }
    const { url } = await start(intercept(ByLanguage));
    const paths = ['?lang=en', '?lang=en&x', '?lang=fr', '', ''].map((query) => `/keyed${query}`);
    expect(await texts(url, ...paths.slice(0, 2))).toBe('1 1');
    expect(await texts(url, ...paths.slice(2).map((p) => p.replace('keyed', 'plain')))).toBe(
      '2 3 4',
    );
    expect((await ask(`${url}/plain?lang=fr`, { cookie: 'ann' })).text).toBe('5');
  });

  it('keeps an instance of a class, unless a serializer outside hides part of it', async () => {
    const plain = await start(intercept(ResponseCacheInterceptor));
    await texts(plain.url, '/account', '/account');
    expect(plain.app.get(Routes).calls).toBe(1);

    class Serializer {
      intercept = (_, next) =>
        next.handle().pipe(map((value) => (value instanceof Account ? value.name : value)));
    }
    const { url } = await start(intercept(Serializer), intercept(ResponseCacheInterceptor));
    expect(await texts(url, '/account', '/account')).toBe('ann ann');
  });

  it('charges a request once, however often the guard is bound', async () => {
    const { url } = await start({ provide: APP_GUARD, useClass: RateLimitGuard });
    const left = async (path) => (await ask(url + path)).headers['ratelimit-remaining'];
    expect([await left('/plain'), await left('/keyed'), await left('/exempt')]).toEqual([
      '4',
      '2',
      undefined,
    ]);
  });
});

it('keeps apart the responses of handlers that share a URL', async () => {
  let calls = 0;
  // Both classes have one name, as they do when each version has a folder.
  const controllers = ['1', '2'].map((version) => {
    @Controller({ version })
    @CacheResponse()
    class News {
      @Get() list() {
        return `v${version} ${++calls}`;
      }
    }
    return News;
  });
  const { url } = await startNest({ imports: [beamstore()], controllers }, 'express', (app) =>
    app.enableVersioning({ type: VersioningType.HEADER, header: 'x-version' }),
  );
  const all = [];
  for (const version of ['1', '2', '1']) all.push((await ask(url, { 'x-version': version })).text);
  expect(all).toEqual(['v1 1', 'v2 2', 'v1 1']);
});

it(`runs Nest's own CacheModule on a Beamstore driver`, async () => {
  let calls = 0;
  @Controller()
  @UseInterceptors(CacheInterceptor)
  class Routes {
    @Get('news') news() {
      return `edition ${++calls}`;
    }
  }
  const driver = newDriver();
  const stores = [new Keyv({ store: new KeyvAdapter(driver) })];
  const { url } = await startNest({
    imports: [CacheModule.register({ stores })],
    controllers: [Routes],
  });
  await ask(`${url}/news`);
  await until(async () => (await dump(driver)).includes('edition 1'));
  expect(await texts(url, '/news')).toBe('edition 1');
});
