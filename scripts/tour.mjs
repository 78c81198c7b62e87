// Imports the sample clip, asks the store about it, and exports a range. It needs no server.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { MediaStore } from 'beamstore';
import { exportFile, importFile } from 'beamstore/files';
import { LmdbDriver } from 'beamstore/lmdb';
import { root } from './workspace.mjs';

// The command's default store, so that it can carry on from here.
const folder = join(root, '.beamstore');
const name = 'beamstore-sample';
const file = join(folder, 'exports', 'sample-3s-6s.mp4');

const driver = new LmdbDriver(folder);
const media = new MediaStore({ driver });
try {
  const source = join(root, 'examples', 'clip.mp4');
  const { format, packets } = await importFile(media, source, { name, overwrite: true });
  console.log(`1. Imported examples/clip.mp4 as "${name}": ${packets} packets, in ${folder}`);
  for (const { index, codecpar } of format.streams) {
    const count = await media.count(name, index);
    console.log(`     stream ${index}: ${codecpar.codec_type}, ${codecpar.name}, ${count} packets`);
  }

  console.log('\n2. Asked for the pictures from 3 s to 3.2 s, in the order a decoder takes them:');
  const [num, den] = (await media.getStream(name, 'video')).time_base;
  const range = { from: { seconds: 3 }, to: { seconds: 3.2 }, decodable: true };
  for await (const { pts, size, flags } of media.read(name, 'video', range)) {
    const seconds = ((pts * num) / den).toFixed(2);
    console.log(
      `     ${seconds} s ${String(size).padStart(6)} bytes${flags.KEY ? ', keyframe' : ''}`,
    );
  }

  mkdirSync(join(folder, 'exports'), { recursive: true });
  await exportFile(media, name, file, { from: 3, to: 6, overwrite: true });
  console.log(`\n3. Exported 3 s to 6 s. Open it in any player:\n     ${file}`);
} finally {
  await driver.close();
}

console.log(`
Now try the command:
  npm start -- info ${name}
  npm start -- import path/to/your.mp4
  npm start -- --help`);
