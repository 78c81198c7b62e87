// Compiles every package once and lays the result out twice: in packages/*/dist for the scoped
// packages, and in dist/ for the `beamstore` package, which carries its own copy of them all.

import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { filesIn, packages, root, step } from './workspace.mjs';

const SCOPED_IMPORT = /(from |import\()(['"])@beamstore\/([\w-]+)(?:\/([\w-]+))?\2/g;

/** What the server's page is made of. Browsers take these as they are written. */
const ASSET = /\.(html|css|js|svg)$/;

function withRelativeImports(code, file) {
  return code.replace(SCOPED_IMPORT, (_, keyword, quote, name, entry = 'index') => {
    const target = relative(dirname(file), join(root, 'dist', name, `${entry}.js`));
    return `${keyword}${quote}${target.replaceAll(sep, '/')}${quote}`;
  });
}

function write(file, code) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
}

const compiled = mkdtempSync(join(tmpdir(), 'beamstore-build-'));
process.on('exit', () => rmSync(compiled, { recursive: true, force: true }));
const tsc = join(root, 'node_modules/typescript/bin/tsc');
step(process.execPath, [tsc, '--noEmit', 'false', '--outDir', compiled]);

rmSync(join(root, 'dist'), { recursive: true, force: true });
for (const name of packages) {
  const source = join(compiled, name, 'src');
  const own = join(root, 'packages', name, 'dist');
  rmSync(own, { recursive: true, force: true });
  for (const file of filesIn(source)) {
    const code = readFileSync(join(source, file), 'utf8');
    const carried = join(root, 'dist', name, file);
    write(join(own, file), code);
    write(carried, withRelativeImports(code, carried));
  }
  const written = join(root, 'packages', name, 'src');
  for (const file of filesIn(written).filter((each) => ASSET.test(each))) {
    const text = readFileSync(join(written, file), 'utf8');
    for (const folder of [own, join(root, 'dist', name)]) write(join(folder, file), text);
  }
  write(join(own, 'LICENSE'), readFileSync(join(root, 'LICENSE'), 'utf8'));
}
