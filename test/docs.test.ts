import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { filesIn, packages, root } from '../scripts/workspace.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');
const markdownIn = (folder) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const pages = [
  ...markdownIn('.'),
  ...markdownIn('docs'),
  ...packages.flatMap((name) => markdownIn(join('packages', name))),
];

const INTEGRATIONS = join('docs', 'integrations.md');

const sources = packages.flatMap((name) =>
  filesIn(join(root, 'packages', name, 'src'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join('packages', name, 'src', file)),
);

const usesFrameworks = (path) =>
  path === INTEGRATIONS || path.startsWith(join('packages', 'integrations', 'src'));

/** The example of a method takes its object for granted, and the classes that it is made from. */
const GIVEN = {
  driver: 'IDriver',
  media: 'MediaStore',
  relations: 'Relations',
  cache: 'Cache',
  locks: 'Locks',
  limiter: 'RateLimiter',
  collections: 'Collections',
  bus: 'JobBus',
  queue: 'JobQueue<string>',
  job: 'Job',
};
const CLASSES = [
  'Collections',
  'JobBus',
  'Locks',
  'MediaStore',
  'RateLimiter',
  'Relations',
  'rateLimitHeaders',
  'locked',
];

function preambleFor(code) {
  const isFree = (name) =>
    new RegExp(`\\b${name}\\b`).test(code) &&
    !new RegExp(`(const |using |import \\{[^}]*\\b)${name}\\b`).test(code);
  const imports = (names, from) =>
    names.filter(isFree).map((name) => `import { ${name} } from '${from}';`);
  return [
    ...imports(CLASSES, 'beamstore'),
    ...imports(['MemoryDriver'], 'beamstore/memory'),
    ...imports(['importFile', 'exportFile'], 'beamstore/files'),
    ...Object.entries(GIVEN)
      .filter(([name]) => isFree(name))
      .map(([name, type]) => `declare const ${name}: import('beamstore').${type};`),
  ].join(' ');
}

/** The samples of a page, or the examples in a source file's comments, each with its line. */
function samplesOf(path) {
  const isPage = path.endsWith('.md');
  const text = isPage ? read(path) : read(path).replace(/^ +\*( |$)/gm, '');
  return Array.from(text.matchAll(/^```ts\n(.*?)^```/gms), ({ 1: code, index }) => ({
    fence: text.slice(0, index).split('\n').length,
    preamble: isPage ? '' : preambleFor(code),
    code,
  }));
}

it.each([false, true])('has samples that type-check, with frameworks: %s', (withFrameworks) => {
  // Inside the checkout, so that `beamstore` resolves through its own exports.
  const folder = mkdtempSync(join(root, '.samples-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (withFrameworks) {
    const frameworks = join(root, 'packages/integrations/node_modules');
    symlinkSync(frameworks, join(folder, 'node_modules'), 'junction');
  }
  const files = filesIn(join(root, 'examples'))
    .filter((file) => !withFrameworks && /(?<!\.test)\.ts$/.test(file))
    .map((file) => join(root, 'examples', file));

  for (const page of [...pages, ...sources].filter(
    (each) => usesFrameworks(each) === withFrameworks,
  )) {
    for (const { fence, preamble, code } of samplesOf(page)) {
      const file = join(folder, `${page}.${fence}.ts`);
      mkdirSync(dirname(file), { recursive: true });
      // Padded, so that an error's line is its line in the page.
      writeFileSync(file, `${preamble}${'\n'.repeat(fence)}${code}export {};\n`);
      files.push(file);
    }
  }
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'esnext',
    types: ['node'],
    experimentalDecorators: withFrameworks,
    // For the scoped packages' own pages.
    paths: {
      '@beamstore/integrations/*': [join(root, 'packages/integrations/dist/*/index.d.ts')],
      '@beamstore/*': [join(root, 'packages/*/dist/index.d.ts')],
    },
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  const tsc = spawnSync(
    process.execPath,
    [join(root, 'node_modules/typescript/bin/tsc'), '-p', folder],
    { encoding: 'utf8' },
  );
  expect(tsc.stdout + tsc.stderr).toBe('');
  expect(tsc.status).toBe(0);
  expect(files.length).toBeGreaterThan(withFrameworks ? 5 : 10);
});

it('links only to pages and headings that exist', () => {
  const anchors = (page) =>
    Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) => {
    const prose = read(page)
      .replace(/^```.*?^```/gms, '')
      .replace(/`.*?`/g, '');
    return Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g))
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(root, target)) || (anchor && !anchors(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`);
  });
  expect(broken).toEqual([]);
});

it('explains every error code, and no other', () => {
  const codes = (text, pattern) => Array.from(text.matchAll(pattern), ([, code]) => code).sort();
  expect(codes(read('docs/errors.md'), /^\| `([A-Z_]+)`/gm)).toEqual(
    codes(read('packages/core/src/errors.ts'), /^ {2}\| '([A-Z_]+)'/gm),
  );
});

it('lists every page in the README', () => {
  expect(markdownIn('docs').filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
