// It needs no server. It is in the wider suite because `npm test` has no time left for it.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testDriver } from 'beamstore/test-suite';
import { afterAll } from 'vitest';
import { SqliteDriver } from './sqlite-driver.js';

const folder = mkdtempSync(join(tmpdir(), 'beamstore-sqlite-'));
afterAll(() => rmSync(folder, { recursive: true }));

const create = () => new SqliteDriver(join(folder, 'store.db'));
testDriver('SqliteDriver', { create, connect: create });
