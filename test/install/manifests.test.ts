import { readFileSync } from 'node:fs';
import { publint } from 'publint';
import { beforeAll, describe, expect, it } from 'vitest';
import { manifestIn, packageFolders, root } from '../../scripts/workspace.mjs';
import { install, manifest, pack } from './support.ts';

let tools: Awaited<ReturnType<typeof install>>;
beforeAll(async () => {
  tools = await install('@arethetypeswrong/cli@0.18');
});

describe.each([root, ...packageFolders].map((folder) => [manifestIn(folder).name, folder]))(
  '%s',
  (_, folder) => {
    it('has exports that publint accepts', async () => {
      const tarball = new Uint8Array(readFileSync(await pack(folder))).buffer;
      const { messages } = await publint({ pack: { tarball }, level: 'warning' });
      expect(messages).toEqual([]);
    });

    it('has types that are right in every mode of resolution', async () => {
      const report = await tools.run('attw', await pack(folder), '--no-definitely-typed');
      expect(report).toMatch('No problems found');
    });

    it('has a README and the licence', async () => {
      const files = (await tools.run('tar', '-tzf', await pack(folder))).split('\n');
      expect(files).toEqual(expect.arrayContaining(['package/README.md', 'package/LICENSE']));
    });
  },
);

it('asks, in the root package, for all that the packages it carries depend on', () => {
  const needs = ({ dependencies, peerDependencies }) =>
    Object.entries({ ...dependencies, ...peerDependencies });
  const manifests = packageFolders.map(manifestIn);
  const wanted = manifests.flatMap(needs).filter(([name]) => !name.startsWith('@beamstore/'));
  // The build puts this one's code inside.
  const carried = { 'lru-cache': manifest.devDependencies['lru-cache'] };
  expect({ ...Object.fromEntries(needs(manifest)), ...carried }).toEqual(
    Object.fromEntries(wanted),
  );
  expect(new Set(manifests.map(({ version }) => version))).toEqual(new Set([manifest.version]));
});
