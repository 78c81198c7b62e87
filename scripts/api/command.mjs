import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

const section = (text, title) =>
  new RegExp(`^${title}:\\n(.*?)(\\n\\n|$(?!\\n))`, 'ms').exec(text)?.[1] ?? '';
const terms = (text, title) =>
  Array.from(section(text, title).matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm), ([, term]) => term);

/** Each command of a built checkout, as its help has it: `{ words, usage, options }`. */
export async function commandsOf(root, words = []) {
  const { BEAMSTORE_URL: _, ...env } = process.env;
  const args = [join(root, 'dist/cli/bin.js'), ...words, '--help'];
  const { stdout: help } = await promisify(execFile)(process.execPath, args, { env });
  const usage = help.split('\n')[0].replace('Usage: ', '');
  const names = terms(help, 'Commands')
    .map((term) => /^[\w-]+/.exec(term)[0])
    .filter((name) => name !== 'help');
  const below = await Promise.all(names.map((name) => commandsOf(root, [...words, name])));
  return [{ words, usage, options: terms(help, 'Options') }, ...below.flat()];
}

/** A line for each command, and for each spelling of each of its flags. */
export const flagLines = (commands) =>
  commands.flatMap(({ words, options }) => {
    const flags = options.flatMap((option) =>
      option
        .match(/(?<=^|, )-[\w-]+/g)
        .map((flag) => (/[<[]/.test(option) ? `${flag} <value>` : flag)),
    );
    return ['', ...flags].map((flag) => ['beamstore', ...words, flag].join(' ').trim());
  });
