// Compiles every package once and lays the result out twice: in packages/*/dist for the scoped
// packages, and in dist/ for the `beamstore` package, which carries its own copy of them all.
// With --to-run, it makes only what `npm start` runs, and needs no other package's types.

import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { bundle } from './build/bundle.mjs';
import { declarations } from './build/declarations.mjs';
import { filesIn, manifestIn, packages, root, step } from './workspace.mjs';

const SCOPED_IMPORT = /(from |import[ (]|require\()(['"])@beamstore\/([\w-]+)(?:\/([\w-]+))?\2/g;

/** What the server's page is made of. Browsers take these as they are written. */
const ASSET = /\.(html|css|js|svg)$/;

/** Files of other packages. hls.js is 33 MB, and the page needs one file of it. */
const COPIED = {
  cli: {
    'server/page/hls.js': 'node_modules/hls.js/dist/hls.light.min.mjs',
    'server/page/hls.js.LICENSE': 'node_modules/hls.js/LICENSE',
  },
};

/** Dependencies whose code `beamstore` carries, with their licences. lru-cache is 2.6 MB for one class. */
const CARRIED = { core: { 'lru-cache': 'LICENSE.md' } };

const read = (...path) => readFileSync(join(...path), 'utf8');
const readAll = (folder, pattern) =>
  filesIn(folder)
    .filter((file) => pattern.test(file))
    .map((file) => [file, read(folder, file)]);

function withRelativeImports(code, file) {
  const extension = /\.c[jt]s$/.test(file) ? 'cjs' : 'js';
  return code.replace(SCOPED_IMPORT, (_, keyword, quote, name, entry = 'index') => {
    const target = relative(dirname(file), join(root, 'dist', name, `${entry}.${extension}`));
    return `${keyword}${quote}${target.replaceAll(sep, '/')}${quote}`;
  });
}

function replaceFolder(folder, files, change = (code) => code) {
  rmSync(folder, { recursive: true, force: true });
  for (const [name, code] of files) {
    const file = join(folder, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, change(code, file), { mode: code.startsWith('#!') ? 0o755 : 0o644 });
  }
}

const isToRun = process.argv.includes('--to-run');
const compiled = mkdtempSync(join(tmpdir(), 'beamstore-build-'));
process.on('exit', () => rmSync(compiled, { recursive: true, force: true }));
const tsc = [join(root, 'node_modules/typescript/bin/tsc'), '--noEmit', 'false'];
const unchecked = isToRun ? ['--noCheck', '--declaration', 'false'] : [];
step(process.execPath, [...tsc, '--outDir', compiled, ...unchecked]);

rmSync(join(root, 'dist'), { recursive: true, force: true });
for (const name of packages) {
  const folder = join(root, 'packages', name);
  const modules = join(compiled, name, 'src');
  const { exports, bin = {} } = manifestIn(folder);
  const moduleOf = (file) => /dist\/(.*)\.js$/.exec(file)?.[1] ?? [];
  const entries = Object.values(exports).flatMap((entry) => moduleOf(entry.default));
  const programs = Object.values(bin).flatMap(moduleOf);

  const common = [
    ...readAll(join(folder, 'src'), ASSET),
    ...Object.entries(COPIED[name] ?? {}).map(([file, source]) => [file, read(root, source)]),
    ...(isToRun ? [] : declarations(modules, entries)),
  ];
  const commonJs = async (carried) => (isToRun ? [] : bundle(modules, entries, 'cjs', carried));

  // A file takes a whole block of the disk, so hundreds of small ones are megabytes of an install.
  const licences = CARRIED[name] ?? {};
  const carried = Object.keys(licences);
  const joined = [
    ...(await bundle(modules, [...entries, ...programs], 'esm', carried)),
    ...(await commonJs(carried)),
    ...carried.map((each) => [`${each}.LICENSE`, read(root, 'node_modules', each, licences[each])]),
  ];
  replaceFolder(join(root, 'dist', name), [...common, ...joined], withRelativeImports);

  if (isToRun) continue;
  const apart = [...readAll(modules, /\.js$/), ...(await commonJs())];
  replaceFolder(join(folder, 'dist'), [...common, ...apart]);
  writeFileSync(join(folder, 'LICENSE'), read(root, 'LICENSE'));
}
