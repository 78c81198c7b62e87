import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testStore } from 'beamstore/test-suite';
import { afterAll, expect, it } from 'vitest';
import { FolderStore } from './folder-store.js';

const folder = mkdtempSync(join(tmpdir(), 'beamstore-folder-'));
afterAll(() => rmSync(folder, { recursive: true }));

testStore('FolderStore', {
  create: () => new FolderStore(folder),
  connect: (first) => new FolderStore(first.folder),
});

it('is the listing in the guide', () => {
  const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
  const listing = `\`\`\`ts\n${read('folder-store.ts')}\`\`\``;
  expect(read('../../docs/writing-an-adapter.md')).toContain(listing);
});
