// What a release promises to keep. After a deliberate addition: npm test -- promises --update

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../scripts/workspace.mjs';
import { exportsOf, mentionsOf } from './support/declarations.ts';

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));

it('exports what the API report says', async () => {
  const shown = new Set();
  const sections = Object.entries(exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => {
      const entries = Array.from(exportsOf(join(root, types)), ([name, declaration]) => ({
        name,
        declaration,
      }));
      const lines = entries.sort(byName).map(({ name, declaration }) => {
        const isNew = declaration && !shown.has(declaration) && shown.add(declaration);
        return isNew && declaration.name === name
          ? `export ${declaration.text}`
          : `export { ${name} };`;
      });
      return [`// ${join('beamstore', path)}`, ...lines].join('\n');
    });

  // Types that exports are made of are part of the promise, though they have no public name.
  const unnamed = [];
  for (const declaration of shown) {
    for (const other of mentionsOf(declaration)) {
      const isInternal =
        other.kind === 'class' && !declaration.text.includes(`extends ${other.name}`);
      const onlyConstructs = !declaration.text
        .replace(/^ +constructor\(.*$/gm, '')
        .includes(other.name);
      if (!shown.has(other) && !isInternal && !onlyConstructs)
        unnamed.push(other) && shown.add(other);
    }
  }
  sections.push(
    ['// Not exported by name', ...unnamed.sort(byName).map(({ text }) => text)].join('\n'),
  );
  await expect(`${sections.join('\n\n')}\n`).toMatchFileSnapshot('promises/api.txt');
});

it('has the commands and flags that the report says', async () => {
  const { BEAMSTORE_URL: _, ...env } = process.env;
  const help = (words) =>
    execFileSync(process.execPath, [join(root, 'dist/cli/bin.js'), ...words, '--help'], {
      env,
      encoding: 'utf8',
    });
  const section = (text, title) =>
    new RegExp(`^${title}:\\n(.*?)(\\n\\n|$(?!\\n))`, 'ms').exec(text)?.[1] ?? '';
  const terms = (text, title) =>
    Array.from(section(text, title).matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm), ([, term]) => term);
  const describe = (words) => {
    const text = help(words);
    const commands = terms(text, 'Commands')
      .map((term) => /^[\w-]+/.exec(term)[0])
      .filter((name) => name !== 'help');
    return [
      text.split('\n')[0].replace('Usage: ', ''),
      ...terms(text, 'Options').map((option) => `  ${option}`),
      ...commands.flatMap((name) => describe([...words, name])),
    ];
  };
  await expect(`${describe([]).join('\n')}\n`).toMatchFileSnapshot('promises/command.txt');
});
