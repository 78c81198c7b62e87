// The reader of a failure wrote the adapter, and has not read the suite. So every failure is put
// the same way: the call, what it gave, what was expected, and the rule.

import { AssertionError } from 'node:assert';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import type { LoggedCall } from './call-log.js';

const SHOWN_CALLS = 4;
const SHOWN_ITEMS = 8;
const SHOWN_CHARACTERS = 60;
const SHOWN_BYTES = 16;
const SUITE_FOLDER = fileURLToPath(new URL('.', import.meta.url));
/** Files whose checks serve every case, and so say nothing about this one. */
const SHARED_CHECKS = /(assertions|run-case|fixtures)\.[jt]s$/;

const firstLine = (text: string) => text.replace(/^Missing expected rejection: |\n.*/gs, '');

function showText(text: string): string {
  if (text.length <= SHOWN_CHARACTERS) return JSON.stringify(text);
  return `${JSON.stringify(text.slice(0, SHOWN_CHARACTERS))}… (${text.length} long)`;
}

/** A short, single line. Bytes are `b"…"` or hex, and keys come without the id of the run. */
function show(value: unknown, id: string, depth = 0): string {
  if (typeof value === 'string')
    return showText(value.replaceAll(`suite-${id}:`, '').replaceAll(id, 'tag'));
  if (value instanceof Uint8Array) {
    const start = Buffer.from(value.subarray(0, SHOWN_BYTES));
    const text = start.toString('latin1');
    const shown = /^[ -~]*$/.test(text) ? `b${showText(text)}` : `0x${start.toString('hex')}`;
    return value.length > start.length ? `${shown}… (${value.length} bytes)` : shown;
  }
  if (value instanceof Error) return value.message;
  if (typeof value !== 'object' || value === null) return inspect(value);
  if (Symbol.asyncIterator in value) return 'an async iterable';
  const isArray = Array.isArray(value);
  if (depth > 4 || !(isArray || value.constructor === Object)) return inspect(value, { depth: -1 });
  const entries = Object.entries(value);
  const parts = entries
    .slice(0, SHOWN_ITEMS)
    .map(([name, item]) => `${isArray ? '' : `${name}: `}${show(item, id, depth + 1)}`);
  if (entries.length > SHOWN_ITEMS) parts.push(`… ${entries.length} in all`);
  return isArray ? `[${parts.join(', ')}]` : parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}';
}

/** The line of the case that failed. It names the call when that is of a layer above the adapter. */
function failedLine({ stack = '' }: Error): string | undefined {
  for (const [, place = '', line] of stack.matchAll(
    /^ +at (?:.*?\(|async )?(.+):(\d+):\d+\)?$/gm,
  )) {
    try {
      const path = place.startsWith('file:') ? fileURLToPath(place) : place;
      if (!path.startsWith(SUITE_FOLDER) || SHARED_CHECKS.test(path)) continue;
      return readFileSync(path, 'utf8').split('\n')[Number(line) - 1]?.trim();
    } catch {}
  }
  return undefined;
}

/** The error to report for a case that failed. It keeps the `code` of its cause. */
export function reportOf(cause: unknown, rule: string, calls: LoggedCall[], id: string): Error {
  const error = cause instanceof Error ? cause : new Error(String(cause));
  const shown = (value: unknown) => show(value, id);
  const nameOf = ({ method, args }: LoggedCall) => `${method}(${args.map(shown).join(', ')})`;
  const outcomeOf = ({ outcome }: LoggedCall) => {
    if (!outcome) return 'no answer yet';
    return 'error' in outcome ? `the error ${shown(outcome.error)}` : shown(outcome.value);
  };

  const check = error instanceof AssertionError ? error : undefined;
  const compares = /^(deepS|s)trictEqual$/.test(check?.operator ?? '');
  const found = check ? check.actual : error;
  // An equal number or `undefined` proves nothing unless it is the last call's.
  const candidates = found instanceof Object ? calls : compares ? calls.slice(-1) : [];
  const culprit = candidates.findLast(({ outcome }) =>
    Object.values(outcome ?? {}).includes(found),
  );
  const last = calls.at(-1);

  const [call, gave] = culprit
    ? [nameOf(culprit), outcomeOf(culprit)]
    : [
        failedLine(error) ?? (last && nameOf(last)),
        compares || !check ? shown(found) : last && `${outcomeOf(last)}, from ${nameOf(last)}`,
      ];
  const remark = check?.generatedMessage === false ? firstLine(check.message) : undefined;
  const expected = compares ? shown(check?.expected) : (remark ?? check?.message ?? 'no error');
  const lines = [
    `Call:     ${call ?? 'none'}`,
    `Gave:     ${gave ?? 'nothing'}`,
    `Expected: ${expected}`,
    `Rule:     It ${rule}.${compares && remark ? ` ${remark}` : ''}`,
    'The last calls on the adapter:',
    ...calls.slice(-SHOWN_CALLS).map((one) => `  ${nameOf(one)} gave ${outcomeOf(one)}`),
  ];
  const { code } = error as NodeJS.ErrnoException;
  return Object.assign(new Error(`\n${lines.join('\n')}`, { cause }), { code });
}
