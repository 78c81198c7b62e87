import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { type IDriver, MediaStore } from '@beamstore/core';
import { exportFile, importFile } from '@beamstore/files';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startRedis } from '../../../test/support/redis-server.js';
import { noFfmpeg, noRedis } from '../../../test/support/tools.js';
import { checksums, decode } from './support/ffmpeg.js';
import { decoded, fixture, scratch } from './support/fixtures.js';

const ADAPTERS: { name: string; needsRedis?: true; open(url: string): IDriver }[] = [
  { name: 'memory', open: () => new MemoryDriver() },
  { name: 'LMDB', open: () => new LmdbDriver(scratch('store')) },
  { name: 'ioredis', needsRedis: true, open: (url) => new IoredisDriver(url) },
  { name: 'node-redis', needsRedis: true, open: (url) => new NodeRedisDriver(url) },
];

for (const { name, needsRedis, open } of ADAPTERS) {
  describe.skipIf(noFfmpeg || (needsRedis && noRedis))(
    `H.264 with B-frames and AAC on ${name}`,
    () => {
      let media: MediaStore;
      let driver: IDriver;
      let redis: Awaited<ReturnType<typeof startRedis>> | undefined;
      beforeAll(async () => {
        redis = needsRedis && (await startRedis());
        driver = open(redis?.url ?? '');
        media = new MediaStore({ driver });
        await importFile(media, await fixture('h264.mp4'));
      });
      afterAll(async () => {
        await driver.close();
        await redis?.stop();
      });

      it('decodes to the same pictures, at the same times, and the same samples', async () => {
        const file = scratch('whole.mp4');
        await exportFile(media, 'h264', file);
        const [source, copy] = [await decoded('h264.mp4'), await decode(file)];
        expect(copy.pictures).toHaveLength(90);
        expect(copy.pictures).toEqual(source.pictures);
        expect(copy.sound.equals(source.sound)).toBe(true);
        expect(copy.errors).toBe('');
      });

      it('holds every picture of a range', async () => {
        const file = scratch('range.mp4');
        await exportFile(media, 'h264', file, { from: 1.25, to: 2.2 });
        // Pictures 37 to 65 are on screen in that time.
        const asked = checksums(await decoded('h264.mp4')).slice(37, 66);
        expect(checksums(await decode(file)).slice(0, asked.length)).toEqual(asked);
      });
    },
  );
}
