// Usage: npm run bench -- archive [sealed|unsealed|moment|requests|mp4|mkv|ts]…

import { startRedis } from '../scripts/redis-server.mjs';
import { findingAMoment, requestsAnHour } from './archive/counts.mjs';
import { withArchive, withoutArchive } from './archive/long-items.mjs';
import { peakMemory } from './archive/memory.mjs';

const url = await startRedis();
const PARTS = {
  sealed: () => withArchive(url),
  unsealed: () => withoutArchive(url),
  moment: findingAMoment,
  requests: requestsAnHour,
  mp4: () => peakMemory('mp4'),
  mkv: () => peakMemory('mkv'),
  ts: () => peakMemory('ts'),
};

console.log('| Work | Figure | Target | Result |\n| --- | --- | --- | --- |');
const wanted = process.argv.slice(2);
for (const [name, run] of Object.entries(PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await run();
process.exit();
