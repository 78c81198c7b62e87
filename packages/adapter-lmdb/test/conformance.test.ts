import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { testDriver } from '@beamstore/test-suite';
import { tempFolder } from './support.js';

testDriver('LmdbDriver', {
  create: () => new LmdbDriver(tempFolder()),
  connect: (first) => new LmdbDriver(first.path),
});
