// Spells out each entry point of each manifest from its `default` file. `npm run format` writes the
// result, and `npm run check` fails if that would change anything.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestIn, packageFolders, root } from './workspace.mjs';

/**
 * Node's `require` takes `module-sync`, and bundlers take `module`, so a program has one copy of the
 * code however it loads it. The CommonJS copy is for loaders that know neither, such as Jest.
 */
const conditionsFor = (stem) => ({
  require: {
    types: `${stem}.d.cts`,
    'module-sync': `${stem}.js`,
    module: `${stem}.js`,
    default: `${stem}.cjs`,
  },
  types: `${stem}.d.ts`,
  default: `${stem}.js`,
});

function completed({ main: _, types: __, typesVersions: ___, ...manifest }) {
  const stems = Object.entries(manifest.exports)
    .filter(([, entry]) => entry.default)
    .map(([path, entry]) => [path, entry.default.replace(/\.js$/, '')]);
  const main = stems.find(([path]) => path === '.')?.[1];
  const subpaths = stems
    .filter(([path]) => path !== '.')
    .map(([path, stem]) => [path.slice('./'.length), [`${stem}.d.cts`]]);
  const fields = {
    // TypeScript's `moduleResolution: node` reads these in place of `exports`.
    ...(main && { main: `${main}.cjs`, types: `${main}.d.cts` }),
    ...(subpaths.length > 0 && { typesVersions: { '*': Object.fromEntries(subpaths) } }),
    exports: {
      ...manifest.exports,
      ...Object.fromEntries(stems.map(([path, stem]) => [path, conditionsFor(stem)])),
    },
  };
  return Object.fromEntries(
    Object.entries(manifest).flatMap((field) =>
      field[0] === 'exports' ? Object.entries(fields) : [field],
    ),
  );
}

for (const folder of [root, ...packageFolders]) {
  const [file, manifest] = [join(folder, 'package.json'), manifestIn(folder)];
  const [found, wanted] = [manifest, completed(manifest)].map((one) =>
    JSON.stringify(one, null, 2),
  );
  if (found === wanted) continue;
  if (process.argv.includes('--write')) writeFileSync(file, `${wanted}\n`);
  else {
    console.error(`The entry points of ${file} are not complete. Run "npm run format".`);
    process.exitCode = 1;
  }
}
