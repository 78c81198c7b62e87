import { once } from 'node:events';
import { Cache } from '@beamstore/core';
import { Controller } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Transport } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { concat, lastValueFrom, map, of, throwError, toArray } from 'rxjs';
import { expect, it, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { freePort } from '../../../test/support/redis-server.js';
import {
  BEAMSTORE_DRIVER,
  BeamstoreModule,
  CacheResponse,
  ResponseCacheInterceptor,
} from '../src/nestjs/index.js';
import { startNest } from './nest.js';
import { newDriver } from './support.js';

const PUBLIC = { caller: 'public' } as const;

async function startMicroservice() {
  let calls = 0;
  class InPlace {
    intercept = (_, next) =>
      next
        .handle()
        .pipe(
          map((value) =>
            value?.cents ? Object.assign(value, { cents: value.cents / 100 }) : value,
          ),
        );
  }
  @Controller()
  @CacheResponse(PUBLIC)
  class Handlers {
    @MessagePattern({ cmd: 'get' })
    @CacheResponse({ ...PUBLIC, tags: ({ data }) => [`id:${data.id}`] })
    get() {
      return ++calls;
    }
    @MessagePattern('keyed') @CacheResponse({ ...PUBLIC, key: 'one' }) keyed() {
      return ++calls;
    }
    @MessagePattern('many') @CacheResponse(PUBLIC) many() {
      return of({ cents: 1999 }, ++calls);
    }
    @MessagePattern('broken') @CacheResponse(PUBLIC) broken() {
      return concat(
        of(++calls),
        throwError(() => new Error('No.')),
      );
    }
    @MessagePattern('anonymous') @CacheResponse() anonymous() {
      return ++calls;
    }
    @MessagePattern('command') command() {
      return ++calls;
    }
  }
  const options = { host: '127.0.0.1', port: await freePort() };
  const providers = [InPlace, ResponseCacheInterceptor].map((useClass) => ({
    provide: APP_INTERCEPTOR,
    useClass,
  }));
  const imports = [BeamstoreModule.forRoot({ driver: newDriver() })];
  const { app } = await startNest(
    { imports, controllers: [Handlers], providers },
    'express',
    (app) => {
      app.connectMicroservice({ transport: Transport.TCP, options }, { inheritAppConfig: true });
      return app.startAllMicroservices();
    },
  );
  const client = ClientProxyFactory.create({ transport: Transport.TCP, options });
  onTestFinished(() => client.close());
  const send = (pattern, data = {}) => lastValueFrom(client.send(pattern, data).pipe(toArray()));
  return { cache: app.get(Cache), send, calls: () => calls };
}

it('caches the replies of a microservice by pattern and data, until their tag goes', async () => {
  const { send, cache } = await startMicroservice();
  const get = async (id) => (await send({ cmd: 'get' }, { id }))[0];
  expect([await get(1), await get(2), await get(1)]).toEqual([1, 2, 1]);
  await cache.invalidateTags(['id:1']);
  expect([await get(1), await get(2)]).toEqual([3, 2]);
  expect([await send('keyed', { a: 1 }), await send('keyed', { a: 2 })]).toEqual([[4], [4]]);
});

it('replays each reply of a stream as the handler gave it, and none of one that failed', async () => {
  const { send, calls } = await startMicroservice();
  for (const _ of ['miss', 'hit', 'hit']) expect(await send('many')).toEqual([{ cents: 19.99 }, 1]);
  for (const _ of [1, 2]) await expect(send('broken')).rejects.toMatchObject({ status: 'error' });
  expect(calls()).toBe(3);
});

it('caches only the message handlers that ask, and say who their callers are', async () => {
  const { send, calls } = await startMicroservice();
  await expect(send('anonymous')).rejects.toMatchObject({ status: 'error' });
  expect([await send('command'), await send('command'), calls()]).toEqual([[1], [2], 2]);
});

it('caches the replies of a gateway for each caller', async () => {
  let calls = 0;
  @WebSocketGateway()
  class Gateway {
    handleConnection(socket, request) {
      socket.user = request.url.split('?')[1] || undefined;
    }
    @SubscribeMessage('inbox') @CacheResponse({ caller: ({ source }) => source.user }) inbox(
      socket,
      data,
    ) {
      return { event: 'inbox', data: `${socket.user} ${data} ${++calls}` };
    }
  }
  const imports = [BeamstoreModule.forRoot({ driver: newDriver() })];
  const { url } = await startNest({ imports, providers: [Gateway] }, 'express', (app) =>
    app.useWebSocketAdapter(new WsAdapter(app)),
  );
  async function inbox(user, data) {
    const socket = new WebSocket(`${url}/?${user}`);
    await once(socket, 'open');
    socket.send(JSON.stringify({ event: 'inbox', data }));
    const [reply] = await once(socket, 'message');
    socket.close();
    return JSON.parse(reply).data;
  }
  const replies = [];
  for (const asked of ['ann a', 'bob a', 'ann b', 'ann a', ' a', ' a'])
    replies.push(await inbox(...asked.split(' ')));
  expect(replies).toEqual([
    'ann a 1',
    'bob a 2',
    'ann b 3',
    'ann a 1',
    'undefined a 4',
    'undefined a 5',
  ]);
});

it('injects the driver', async () => {
  const driver = newDriver();
  const providers = [
    { provide: 'mine', inject: [BEAMSTORE_DRIVER], useFactory: (given) => ({ given }) },
  ];
  const { app } = await startNest({
    imports: [BeamstoreModule.forRoot({ driver: () => driver })],
    providers,
  });
  expect(app.get('mine').given).toBe(driver);
});
