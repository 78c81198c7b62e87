import { isAbsolute, join } from 'node:path';
import { rolldown } from 'rolldown';
import { root } from '../workspace.mjs';

/**
 * A package's compiled modules, joined into a file for each entry point and a few that they share.
 * Other packages stay outside, except those in `carried`. Gives the code by file name.
 */
export async function bundle(folder, entries, format, carried = []) {
  const extension = format === 'cjs' ? 'cjs' : 'js';
  const build = await rolldown({
    cwd: folder,
    input: Object.fromEntries(entries.map((entry) => [entry, join(folder, `${entry}.js`)])),
    platform: 'node',
    external: (id) => !/^[.#]/.test(id) && !isAbsolute(id) && !carried.includes(id),
    resolve: { modules: [join(root, 'node_modules')] },
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  const { output } = await build.generate({
    format,
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `[name]-[hash].${extension}`,
    // Jest cannot run `import()` by default.
    dynamicImportInCjs: false,
    strict: true,
    keepNames: true,
    // Editors show those of the declarations.
    comments: { jsdoc: false },
  });
  await build.close();
  return new Map(output.map(({ fileName, code }) => [fileName, code]));
}
