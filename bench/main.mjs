// Usage: npm run bench -- [pattern] [--rounds N] [--client NAME]

import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { startRedis } from '../scripts/redis-server.mjs';
import { cacheCases } from './cases/cache.mjs';
import { followCase } from './cases/follow.mjs';
import { jobCase } from './cases/jobs.mjs';
import { limitCase } from './cases/limits.mjs';
import { bytesPerPacket, mediaCases } from './cases/media.mjs';
import { liveStreamCost } from './cases/sizing.mjs';
import { CLIENTS } from './clients.mjs';
import { compare, withClient } from './compare.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '11' }, client: { type: 'string' } },
});
const wanted = new RegExp(positionals[0] ?? '', 'i');
const clients = values.client ? [values.client] : Object.keys(CLIENTS);
const row = (cells) => console.log(`| ${cells.join(' | ')} |`);

const url = await startRedis();
const version = await withClient(
  url,
  'ioredis',
  async ({ admin }) => /redis_version:(\S+)/.exec(await admin.info())[1],
);
console.log(
  `Node ${process.versions.node}, Redis ${version}, ${cpus().length} × ${cpus()[0].model}\n`,
);

const heading = ['Work', 'Client', 'Beamstore', 'Compared with', 'Ratio', 'Target', 'Result'];
row(heading);
row(heading.map(() => '---'));
for (const each of [...mediaCases, ...cacheCases, limitCase, jobCase, followCase].filter(
  ({ name }) => wanted.test(name),
)) {
  for (const client of each.inProcess ? clients.slice(0, 1) : clients) {
    const cells = await withClient(url, client, (context) =>
      compare(each, context, Number(values.rounds)),
    );
    row(each.inProcess ? cells.with(1, 'none') : cells);
  }
}
if (wanted.test('Redis memory a packet')) {
  const bytes = Math.round(await withClient(url, 'ioredis', bytesPerPacket));
  row([
    'Redis memory a packet, payload aside',
    'either',
    `${bytes} B`,
    '',
    '',
    '≤ 170 B',
    bytes <= 170 ? 'met' : '**missed**',
  ]);
}
if (wanted.test('Sizing')) {
  const ms = await withClient(url, clients[0], (context) => liveStreamCost(context, 5));
  console.log(
    `\nA live stream with one follower takes ${ms.toFixed(1)} ms of Redis's CPU a second.`,
  );
}
process.exit();
