import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KeyvStore } from '@beamstore/adapter-keyv';
import { testStore } from '@beamstore/test-suite';
import KeyvPostgres from '@keyv/postgres';
import KeyvSqlite from '@keyv/sqlite';
import { afterAll, beforeAll, describe } from 'vitest';
import { startPostgres } from '../../../scripts/postgres-server.mjs';

async function openPostgres() {
  const server = await startPostgres();
  const adapter = new KeyvPostgres(server.url);
  return { adapter, stop: () => server.stop() };
}

function openSqlite() {
  const folder = mkdtempSync(join(tmpdir(), 'beamstore-keyv-'));
  const adapter = new KeyvSqlite(`sqlite://${join(folder, 'keyv.db')}`);
  return { adapter, stop: () => rmSync(folder, { recursive: true }) };
}

describe.each([
  ['postgres', openPostgres],
  ['sqlite', openSqlite],
])('over @keyv/%s', (_, open) => {
  let opened: Awaited<ReturnType<typeof open>>;
  beforeAll(async () => {
    opened = await open();
  });
  afterAll(async () => {
    await opened.adapter.disconnect();
    await opened.stop();
  });

  const create = () => new KeyvStore(opened.adapter, { timeout: '50s', closeTimeout: '50s' });
  testStore('KeyvStore', { create, connect: create });
});
