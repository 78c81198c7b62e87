import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FolderStore } from '@beamstore/adapter-folder';
import { testStore } from '@beamstore/test-suite';
import { afterAll } from 'vitest';

const parent = mkdtempSync(join(tmpdir(), 'beamstore-folder-'));
afterAll(() => rmSync(parent, { recursive: true }));

let made = 0;
testStore('FolderStore', {
  create: () => new FolderStore(join(parent, `${made++}`)),
  connect: (first) => new FolderStore(first.location),
});
