import { existsSync, readFileSync } from 'node:fs';

/** The version in the nearest manifest: this code is in both `@beamstore/cli` and `beamstore`. */
export function ownVersion(): string {
  const manifest = ['../package.json', '../../package.json']
    .map((path) => new URL(path, import.meta.url))
    .find((url) => existsSync(url));
  return manifest ? JSON.parse(readFileSync(manifest, 'utf8')).version : 'unknown';
}
