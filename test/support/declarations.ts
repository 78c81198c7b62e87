// Reads the declaration files that the compiler writes. Their layout is regular: each statement
// starts a line, and what continues it is indented or closes a bracket.

import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const LINK = /^(import|export) (?:type )?(\*|\{[^}]*\})(?: from ['"](.*)['"])?;/s;
const DECLARED =
  /^(export )?(?:declare )?(?:abstract )?(class|interface|type|function|const) ([\w$]+)/;
const modules = new Map();

function parse(file) {
  const module = { declared: new Map(), imports: new Map(), exports: new Map(), stars: [] };
  const code = readFileSync(file, 'utf8').replace(
    /^ *(\/\*\*.*?\*\/|#private;|\/\/\/[^\n]*)\n/gms,
    '',
  );
  for (const statement of code.trimEnd().split(/\n(?=[a-z])/)) {
    const [, exported, kind, name] = DECLARED.exec(statement) ?? [];
    if (name) {
      const text = statement.replace(/^(export )?(declare )?/, '');
      const earlier = module.declared.get(name)?.text;
      module.declared.set(name, { file, name, kind, text: earlier ? `${earlier}\n${text}` : text });
      if (exported) module.exports.set(name, { name });
    }
    const [, direction, names, from] = LINK.exec(statement) ?? [];
    if (!direction) continue;
    const source = from?.startsWith('.')
      ? resolve(dirname(file), from.replace(/\.js$/, '.d.ts'))
      : from && null;
    if (names === '*') module.stars.push(source);
    for (const [, original, alias = original] of names.matchAll(
      /(?:type )?([\w$]+)(?: as ([\w$]+))?/g,
    )) {
      module[`${direction}s`].set(alias, { source, name: original });
    }
  }
  return module;
}

const load = (file) => modules.get(file) ?? modules.set(file, parse(file)).get(file);

/** Where a link leads. A `source` of `null` is another project's package. */
function follow(file, { source, name }) {
  if (source !== undefined) return source && exportsOf(source).get(name);
  const { declared, imports } = load(file);
  return declared.get(name) ?? (imports.has(name) ? follow(file, imports.get(name)) : undefined);
}

/** A module's exported names, each with its declaration. */
export function exportsOf(file) {
  const module = load(file);
  module.resolved ??= new Map([
    ...module.stars.filter(Boolean).flatMap((source) => [...exportsOf(source)]),
    ...Array.from(module.exports, ([alias, link]) => [alias, follow(file, link)]),
  ]);
  return module.resolved;
}

/** The project's other declarations that one names. */
export function mentionsOf({ file, text }) {
  return [...new Set(text.match(/[\w$]+/g))].map((name) => follow(file, { name })).filter(Boolean);
}
