import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { manifestIn, root } from '../scripts/workspace.mjs';

// Declarations are shipped by the file. A helper beside a public name can bring in an internal type,
// or a package that CommonJS cannot import. Mark that helper `@internal`.
it('ships declarations that compile from CommonJS without skipLibCheck', () => {
  const files = Object.values(manifestIn(root).exports).flatMap(
    (entry) => entry.require?.types ?? [],
  );
  const options = [
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--module',
    'node16',
    '--types',
    'node',
  ];
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, ...options, ...files], {
    cwd: root,
    encoding: 'utf8',
  });
  const lines = (stdout + stderr).split('\n');
  expect(lines.filter((line) => /^(?!node_modules)\S/.test(line))).toEqual([]);
});
