// A temporary file is named `<machine>-<pid>-<random>`, so that others can tell when it is left over.

import { createHash, randomUUID } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { hasCode } from './errors.js';

/** A writer on another machine is taken for dead when its file has not changed for this long. */
const ABANDONED_AFTER = 3_600_000;

let machine: string | undefined;

/** Containers can share a host name and not see each other's processes. */
function pidNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

function thisMachine(): string {
  machine ??= createHash('sha256').update(`${hostname()} ${pidNamespace()}`).digest('hex');
  return machine.slice(0, 12);
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return hasCode(error, 'ESRCH');
  }
}

export const temporaryName = () => `${thisMachine()}-${process.pid}-${randomUUID()}.tmp`;

/**
 * Removes what dead writers left in a folder. It never fails: what stays is tried again next time.
 * A wrong guess loses no data, since that writer's rename then fails.
 */
export async function sweepTemporaryFiles(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const [, owner, pid] = /^([\da-f]{12})-(\d+)-[\da-f-]{36}\.tmp$/.exec(name) ?? [];
    if (!owner) continue;
    const path = join(folder, name);
    try {
      const isLeftOver =
        (owner === thisMachine() && hasEnded(Number(pid))) ||
        (await stat(path)).mtimeMs < Date.now() - ABANDONED_AFTER;
      if (isLeftOver) await rm(path, { recursive: true, force: true });
    } catch {}
  }
}
