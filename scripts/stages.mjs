// Installs and builds whatever is stale. All output goes to stderr.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install } from './install.mjs';
import { filesIn, packages, root, step } from './workspace.mjs';

const stampOf = (name) => join(root, 'node_modules', `.beamstore-${name}`);

/** Runs `work` unless it has already succeeded on the same inputs and its outputs are there. */
function whenStale(name, { inputs, outputs }, work) {
  const hash = createHash('sha256');
  for (const file of inputs) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const stamp = stampOf(name);
  const done = existsSync(stamp) && readFileSync(stamp, 'utf8') === digest;
  if (done && outputs.every((path) => existsSync(join(root, path)))) return;
  rmSync(stamp, { force: true });
  work();
  writeFileSync(stamp, digest);
}

const inEachPackage = (path) => packages.map((name) => join('packages', name, path));
const below = (folder) => filesIn(join(root, folder)).map((file) => join(folder, file));
const manifests = ['package.json', 'pnpm-lock.yaml', ...inEachPackage('package.json')];
const buildInputs = [
  ...manifests,
  'tsconfig.json',
  'scripts/build.mjs',
  ...['scripts/build', ...inEachPackage('src')].flatMap(below),
];

function build(...flags) {
  console.error('Building…');
  step(process.execPath, ['scripts/build.mjs', ...flags]);
}

/** Everything that tests, checks and packing need. */
export function setUpAll() {
  whenStale('install', { inputs: manifests, outputs: inEachPackage('node_modules') }, () =>
    install('!@beamstore/bench'),
  );
  whenStale('build', { inputs: buildInputs, outputs: ['dist', ...inEachPackage('dist')] }, build);
}

/** Only what it takes to run `beamstore`, unless that would take the rest away. */
export function setUpToRun() {
  if (existsSync(stampOf('install'))) return setUpAll();
  // pnpm's review of the lockfile asks the registry about every package in it, installed or not, which
  // takes most of a minute. A full install does that review. Each download is still checked by its hash.
  whenStale('install-to-run', { inputs: manifests, outputs: [] }, () =>
    install('beamstore', '--prod', '--trust-lockfile'),
  );
  whenStale('build-to-run', { inputs: buildInputs, outputs: ['dist'] }, () => build('--to-run'));
}
