// Programs keep working. Each folder in promises/ that is named for a release lists what that
// release had. Nothing writes those lists, not even --update. The two reports show today's build.

import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { importFile } from '@beamstore/files';
import { describe, expect, it } from 'vitest';
import { SAMPLE } from '../packages/cli/test/run.js';
import { openWritable } from '../packages/cli/test/server/support.js';
import { commandsOf, flagLines } from '../scripts/api/command.mjs';
import { missingNames } from '../scripts/api/names.mjs';
import { entryPoints } from '../scripts/api/public-types.mjs';
import { apiReport } from '../scripts/api/report.mjs';
import { root } from '../scripts/workspace.mjs';

const promises = new URL('promises/', import.meta.url);
const releases = readdirSync(promises).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

let commands: Promise<object[]>;
const readCommands = () => {
  commands ??= commandsOf(root);
  return commands;
};

describe.each(releases)('what %s released', (release) => {
  const listed = (file) =>
    readFileSync(new URL(`${release}/${file}`, promises), 'utf8')
      .trimEnd()
      .split('\n');

  it('is still declared: each entry point, export, member and option', () => {
    expect(missingNames(root, listed('names.txt'))).toEqual([]);
  });

  it('is still there at run time', async () => {
    for (const [entry, names] of listed('values.txt').map((line) => line.split(': '))) {
      const { code } = entryPoints(root).find(({ name }) => name === entry);
      const exports = await import(pathToFileURL(code).href);
      expect(
        names.split(' ').filter((name) => !exports[name]),
        `Gone from ${entry}`,
      ).toEqual([]);
    }
  });

  it('is still among the commands and flags', async () => {
    const present = flagLines(await readCommands());
    expect(listed('flags.txt').filter((line) => !present.includes(line))).toEqual([]);
  });

  it('is still answered over HTTP', async () => {
    const { media, call } = await openWritable();
    await importFile(media, SAMPLE);
    const requests = listed('routes.txt');
    const answers = [];
    for (const [method, path, , ...body] of requests.map((line) => line.split(' '))) {
      const { status } = await call(method, path, body[0]);
      answers.push([method, path, status, ...body].join(' '));
    }
    expect(answers).toEqual(requests);
  });
});

it('notices a name that has gone, at any depth', () => {
  const lines = [
    'beamstore/gone: A',
    'beamstore: Cache Gone',
    'beamstore Cache .set (2): .ttl .gone',
  ];
  expect(missingNames(root, lines)).toEqual([
    'beamstore/gone A',
    'beamstore Gone',
    'beamstore Cache .set (2) .gone',
  ]);
});

// After a deliberate addition: npm test -- test/promises --update
describe('the reports', () => {
  it('show what is exported', async () => {
    await expect(apiReport(root)).toMatchFileSnapshot('promises/api.txt');
  });

  it('show the commands and flags', async () => {
    const lines = (await readCommands()).flatMap(({ usage, options }) => [
      usage,
      ...options.map((option) => `  ${option}`),
    ]);
    await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('promises/command.txt');
  });
});
