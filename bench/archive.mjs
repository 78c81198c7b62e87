// Usage: npm run bench -- archive [sealed|unsealed|moment|requests|move|mp4|mkv|ts]…

import { startRedis } from '../scripts/redis-server.mjs';
import { findingAMoment, requestsAnHour } from './archive/counts.mjs';
import { withArchive, withoutArchive } from './archive/long-items.mjs';
import { fileMemory, moveMemory } from './archive/memory.mjs';

const url = await startRedis();
const PARTS = {
  sealed: () => withArchive(url),
  unsealed: () => withoutArchive(url),
  moment: findingAMoment,
  requests: requestsAnHour,
  move: () => moveMemory(url),
  mp4: () => fileMemory('mp4'),
  mkv: () => fileMemory('mkv'),
  ts: () => fileMemory('ts'),
};

console.log('| Work | Figure | Target | Result |\n| --- | --- | --- | --- |');
const wanted = process.argv.slice(2);
for (const [name, run] of Object.entries(PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await run();
process.exit();
