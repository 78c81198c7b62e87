// `node scripts/freeze-release.mjs <built checkout>`: lists a release's public names and flags in
// test/promises/<version>/, where a test holds every later build to them.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { commandsOf, flagLines } from './api/command.mjs';
import { listNames } from './api/names.mjs';
import { valueLines } from './api/public-types.mjs';
import { root } from './workspace.mjs';

const release = resolve(process.argv[2] ?? root);
const { version } = JSON.parse(readFileSync(join(release, 'package.json'), 'utf8'));
const folder = join(root, 'test/promises', version);
const lists = {
  'names.txt': listNames(release),
  'values.txt': await valueLines(release),
  'flags.txt': flagLines(await commandsOf(release)),
};

mkdirSync(folder, { recursive: true });
for (const [file, lines] of Object.entries(lists)) {
  writeFileSync(join(folder, file), `${lines.join('\n')}\n`, { flag: 'wx' });
}
