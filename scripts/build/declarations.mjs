import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const RELATIVE_IMPORT = /((?:from |import[ (])['"])(\.[^'"]*)\.js(?=['"])/g;

/**
 * The declarations that a package's entry points lead to, by file name. They are CommonJS, which
 * both kinds of module can import, so a class is one type throughout a program that has both.
 */
export function declarations(folder, entries) {
  const files = new Map();
  const modules = new Set(entries);
  for (const module of modules) {
    const follow = (_, start, path) => {
      modules.add(posix.join(posix.dirname(module), path));
      return `${start}${path}.cjs`;
    };
    const code = readFileSync(join(folder, `${module}.d.ts`), 'utf8');
    files.set(`${module}.d.cts`, code.replace(RELATIVE_IMPORT, follow));
  }
  for (const entry of entries) {
    files.set(`${entry}.d.ts`, `export * from './${posix.basename(entry)}.cjs';\n`);
  }
  return files;
}
