import { readFileSync } from 'node:fs';

const MANUAL = new URL('../../../../docs/redis-in-production.md', import.meta.url);

/** The ACL rules that the manual gives, for another prefix. */
export function rulesFor(prefix: string): string[] {
  const [, rules] = /^ACL SETUSER app on >secret ([^`]*)/m.exec(readFileSync(MANUAL, 'utf8'));
  return rules.replaceAll('beamstore:', prefix).trim().split(/\s+/);
}
