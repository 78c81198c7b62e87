import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export const TABLES = [
  'User (id INTEGER PRIMARY KEY, name TEXT)',
  `Post (id INTEGER PRIMARY KEY, title TEXT,
    authorId INTEGER REFERENCES User ON DELETE CASCADE ON UPDATE CASCADE)`,
  'Comment (id INTEGER PRIMARY KEY, text TEXT, postId INTEGER REFERENCES Post ON DELETE CASCADE)',
  'Sample (id INTEGER PRIMARY KEY, price DECIMAL, big BIGINT, at DATETIME, bytes BLOB, extra JSONB)',
];

/** Runs `prisma generate`, offline. */
export async function generate(): Promise<void> {
  const cli = here('../../node_modules/prisma/build/index.js');
  const env = {
    ...process.env,
    CHECKPOINT_DISABLE: '1',
    // Generating never runs the migration engine, but the CLI downloads it unless it is given one.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  };
  const args = [cli, 'generate', '--no-hints', '--schema', here('schema.prisma')];
  await promisify(execFile)(process.execPath, args, { env });
}
