import { codeOf } from './error-code.js';

const warned = new Set<string>();

/** For a failure to cache, which must not fail the request. Each kind is one process warning. */
export function warnOnce(error: unknown): void {
  const code = codeOf(error);
  if (code === 'CLOSED' || warned.has(code)) return;
  warned.add(code);
  process.emitWarning(`A result was not cached. ${String(error)}`, 'BeamstoreWarning');
}
