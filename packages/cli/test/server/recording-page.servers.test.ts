import { describe, expect, it } from 'vitest';
import { noChromium, noFfmpeg } from '../../../../test/support/tools.js';
import { checksums, decode } from '../../../files/test/support/ffmpeg.js';
import { cameraFile, connect, T0 } from '../../../files/test/support/recordings.js';
import { along, soon, useBrowser } from './browser.js';
import { open } from './support.js';

// `T0` is 15:00 there.
const BERLIN = { timezoneId: 'Europe/Berlin' };
const DAY = 86_400;

const clockOf = (page) =>
  page.getByRole('slider', { name: 'Playhead' }).getAttribute('aria-valuetext');
const widthOf = (page) => page.locator('video').evaluate((video) => video.videoWidth);

async function playFrom(page, time: string) {
  await page.getByLabel('Date and time').fill(time);
  await page.getByRole('button', { name: 'Play from here' }).click();
}

describe.skipIf(noChromium || noFfmpeg)('the page of a recording', { timeout: 180_000 }, () => {
  const visit = useBrowser();

  async function visitRecording(connections, isLive = false) {
    const { media, url } = await open();
    for (const [source, start] of connections) await connect(media, source, start);
    if (!isLive) await media.end('gate');
    return { media, page: await visit(url, BERLIN) };
  }

  it('plays from a date and time, on through gaps and changes', async () => {
    const { page } = await visitRecording([
      ['small.ts', 0],
      ['small.ts', 600],
      ['large.ts', 1200],
      ['silent.ts', 3 * 3600],
      ['small.ts', DAY],
    ]);
    await page.getByText('6 January 2030').waitFor();
    await soon(() => clockOf(page)).toMatch(/^15:00:00/);

    await playFrom(page, '2030-01-05T15:00:04');
    await page.getByText('5 January 2030').waitFor();
    await soon(() => page.locator('[data-kind=video] .facts').textContent()).toMatch(/4 gaps$/);
    await soon(() => clockOf(page)).toMatch(/^15:10:0[1-5]/);
    await soon(() => clockOf(page)).toMatch(/^15:20:0[1-5]/);
    expect(await widthOf(page)).toBe(160);
    await soon(() => clockOf(page)).toMatch(/^18:00:0[1-5]/);
    expect(await widthOf(page)).toBe(96);

    await playFrom(page, '2030-01-05T15:15');
    await page.getByText('at 2030-01-05 15:15:00. This is from 2030-01-05 15:20:00.').waitFor();
    await playFrom(page, '2030-10-27T02:30');
    await page.getByText('Daylight saving repeats 02:30 on 2030-10-27 in Europe/Berlin').waitFor();
  });

  it('downloads a range that is marked or typed', async () => {
    const { page } = await visitRecording([
      ['small.ts', 60],
      ['large.ts', 240],
    ]);
    await soon(() => clockOf(page)).toMatch(/^15:01:00/);
    await page.getByLabel('Zoom').selectOption('5 minutes');
    await soon(() => page.locator('.ruler span').first().textContent()).toBe('15:00:00');
    await page.mouse.move(...(await along(page, 0.1)));
    await page.mouse.down();
    await page.mouse.move(...(await along(page, 0.9)));
    await page.mouse.up();
    expect(await page.getByLabel('To', { exact: true }).inputValue()).toMatch(
      /^2030-01-05 15:04:[23]/,
    );
    const button = page.getByRole('button', { name: 'Download' });
    await button.click();
    await page.getByText(`picture size at ${new Date(T0 + 240_000).toISOString()}`).waitFor();

    await page.getByLabel('From', { exact: true }).fill('2030-01-05 15:04:02');
    const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
    const expected = checksums(await decode(await cameraFile('large.ts'))).slice(50);
    expect(checksums(await decode(await download.path()))).toEqual(expected);
  });

  it('goes live, and stays so through a reconnect with a new picture size', async () => {
    const connections = [
      ['small.ts', -DAY],
      ['small.ts', 0],
    ];
    const { media, page } = await visitRecording(connections, true);
    await soon(() => clockOf(page)).toMatch(/^15:00:0[1-5]/);
    await connect(media, 'large.ts', 30);
    await soon(() => clockOf(page)).toMatch(/^15:00:3[1-5]/);
    expect(await widthOf(page)).toBe(160);

    await playFrom(page, '2030-01-04T15:00');
    await page.getByText('4 January 2030').waitFor();
    await soon(() => widthOf(page)).toBe(96);
    await page.getByRole('button', { name: 'Live' }).click();
    await page.getByText('5 January 2030').waitFor();
    await soon(() => clockOf(page)).toMatch(/^15:00:3[1-5]/);
  });
});
