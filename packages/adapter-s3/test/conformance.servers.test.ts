import { S3Store } from '@beamstore/adapter-s3';
import { testStore } from '@beamstore/test-suite';
import { afterAll, beforeAll } from 'vitest';
import { startS3 } from '../../../test/support/s3-server.ts';

let s3: Awaited<ReturnType<typeof startS3>>;
beforeAll(async () => {
  s3 = await startS3();
});
afterAll(() => s3?.stop());

testStore('S3Store on SeaweedFS', {
  create: () => new S3Store(s3.url(), { credentials: s3.credentials }),
  disconnect: () => s3.proxy.goAway().then(s3.proxy.heal),
  connect: (first) => new S3Store(first.location, { credentials: s3.credentials }),
});
