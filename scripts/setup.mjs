// Installs and builds whatever is stale. All output goes to stderr.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install } from './install.mjs';
import { filesIn, packages, root, step } from './workspace.mjs';

/** Runs `work` unless it has already succeeded on the same inputs and its outputs are there. */
function whenStale(name, { inputs, outputs }, work) {
  const hash = createHash('sha256');
  for (const file of inputs) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const stamp = join(root, 'node_modules', `.beamstore-${name}`);
  const done = existsSync(stamp) && readFileSync(stamp, 'utf8') === digest;
  if (done && outputs.every((path) => existsSync(join(root, path)))) return;
  rmSync(stamp, { force: true });
  work();
  writeFileSync(stamp, digest);
}

const inEachPackage = (path) => packages.map((name) => join('packages', name, path));
const manifests = ['package.json', 'pnpm-lock.yaml', ...inEachPackage('package.json')];
const sources = inEachPackage('src').flatMap((folder) =>
  filesIn(join(root, folder)).map((file) => join(folder, file)),
);

whenStale('install', { inputs: manifests, outputs: inEachPackage('node_modules') }, () =>
  install('!@beamstore/bench'),
);

const buildInputs = [...manifests, 'tsconfig.json', 'scripts/build.mjs', ...sources];
whenStale('build', { inputs: buildInputs, outputs: ['dist', ...inEachPackage('dist')] }, () => {
  console.error('Building…');
  step(process.execPath, ['scripts/build.mjs']);
});
