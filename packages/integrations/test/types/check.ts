import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const FLAGS = '--ignoreConfig --noEmit --strict --skipLibCheck --experimentalDecorators';

/** Compiles a file of this folder against the built package and the frameworks' own types. */
export function typeErrorsIn(file: string): Promise<string> {
  const tsc = here('../../../../node_modules/typescript/bin/tsc');
  const args = [tsc, ...FLAGS.split(' '), '--module', 'nodenext', '--types', 'node', here(file)];
  return promisify(execFile)(process.execPath, args).then(
    () => '',
    (error) => error.stdout || String(error),
  );
}
