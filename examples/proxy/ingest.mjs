// Stores the MPEG-TS on stdin as the item "camera", while it comes.

import { MediaStore } from 'beamstore';
import { importLive } from 'beamstore/files';
import { LmdbDriver } from 'beamstore/lmdb';

const driver = new LmdbDriver(process.argv[2]);
await importLive(new MediaStore({ driver }), process.stdin, { name: 'camera', keep: '10m' });
await driver.close();
