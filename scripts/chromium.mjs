import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** Starts the Chromium on the PATH, headless, with none of its own traffic. */
export function launchChromium() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  if (!executablePath) throw new Error('chromium is not on the PATH.');
  const off = ['background-networking', 'component-update', 'sync', 'quic', 'gpu'];
  return chromium.launch({ executablePath, args: off.map((feature) => `--disable-${feature}`) });
}
