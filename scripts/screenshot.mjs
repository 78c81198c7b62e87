// Makes the README's picture of the page: node scripts/screenshot.mjs [file] [light|dark]
// It needs ffmpeg and chromium, and looks best with the Inter font (Debian's fonts-inter).

import './setup.mjs';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launchChromium } from './chromium.mjs';
import { root, step } from './workspace.mjs';

const { MediaStore, Relations } = await import('beamstore');
const { importFile } = await import('beamstore/files');
const { MemoryDriver } = await import('beamstore/memory');
const { serve } = await import('beamstore/server');

const [file = join(root, 'docs/server.png'), colorScheme = 'light'] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'beamstore-screenshot-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const ffmpeg = (...args) => step('ffmpeg', ['-v', 'error', '-y', ...args.flat()]);

const source = join(scratch, 'source.mp4');
ffmpeg(
  '-f lavfi -i mandelbrot=size=600x400:rate=5:maxiter=200:end_pts=900:end_scale=0.02'.split(' '),
  '-f lavfi -i anoisesrc=seed=1,tremolo=f=0.3:d=0.99 -t 40 -r 25 -pix_fmt yuv420p -g 50'.split(' '),
  '-preset veryfast -q:a 0.6 -metadata:s:a language=eng -fflags +bitexact'.split(' '),
  ['-metadata', 'title=Into the Mandelbrot set', '-metadata', 'comment=Made by FFmpeg', source],
);

const driver = new MemoryDriver();
const [media, relations] = [new MediaStore({ driver }), new Relations({ driver })];
await importFile(media, source, { name: 'fractal' });
for (const url of ['backup', 'camera', 'logo', 'proxy', 'trailer']) {
  await media.putFormat({ ...(await media.getFormat('fractal')), url });
}
await relations.addTransformation({ sources: ['camera', 'logo'], targets: ['fractal'] });
await relations.addEquivalent('fractal', 'backup');
await relations.addRendition({ source: 'fractal', target: 'proxy' });
await relations.addTransformation({ sources: ['fractal'], targets: ['trailer'] });

// A gap, and some payloads that have expired.
const between = (from, to) => ({ from: { seconds: from }, to: { seconds: to } });
for await (const packet of media.read('fractal', 'video', between(36, 40))) {
  await media.putPayload('fractal', 'video', { pts: packet.pts }, packet.data, { ttl: 1 });
}
await media.deleteRange('fractal', 'audio', between(31, 33));

const server = await serve({ media, relations, port: 0 });
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 772 }, colorScheme });
  await page.goto(`${server.url}#/fractal`);
  await page.getByLabel('From').fill('0:08');
  await page.getByLabel('To', { exact: true }).fill('0:19');
  const video = page.locator('video');
  await video.evaluate(async (element) => {
    const when = (event) => new Promise((resolve) => element.addEventListener(event, resolve));
    if (element.readyState < 2) await when('loadeddata');
    element.currentTime = 13;
    await when('seeked');
    element.controls = false;
    document.activeElement.blur();
  });
  await page.screenshot({ path: join(scratch, 'page.png') });
} finally {
  await browser.close();
  await server.close();
  await driver.close();
}
// A palette makes the file a fraction of the size.
const palette = 'split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none';
ffmpeg('-i', join(scratch, 'page.png'), '-vf', palette, resolve(file));
