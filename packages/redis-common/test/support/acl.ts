import { readFileSync } from 'node:fs';

const MANUAL = new URL('../../../../docs/redis-in-production.md', import.meta.url);

/** The words of the manual's `ACL SETUSER` line. */
export const ACL_LINE = /^ACL SETUSER [^`]*/m
  .exec(readFileSync(MANUAL, 'utf8'))[0]
  .trim()
  .split(/\s+/);

/** The rules of that line, for another prefix. */
export const rulesFor = (prefix: string): string[] =>
  ACL_LINE.slice(ACL_LINE.indexOf('>secret') + 1).map((rule) => rule.replace('beamstore:', prefix));

/** What a server's ACL has refused, apart from what clients try for themselves and do without. */
export const refusedBy = async (admin) =>
  (await admin.acl('LOG', 1000))
    .map((entry) => entry[entry.indexOf('object') + 1])
    .filter((name) => !/^client\|(setinfo|maint_notifications)$/.test(name));
