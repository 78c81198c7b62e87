import { importFile } from '@beamstore/files';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { noChromium, noFfmpeg } from '../../../../test/support/tools.js';
import { subtitles } from '../../../files/test/support/extras.js';
import { AUDIO, fixture, H264, make, VIDEO } from '../../../files/test/support/fixtures.js';
import { SAMPLE } from '../run.js';
import { along, soon, useBrowser } from './browser.js';
import { open, replay, TOKEN } from './support.js';

const timeOf = (page: Page) => page.locator('video').evaluate((video) => video.currentTime);
const playheadOf = async (page: Page) =>
  Number(await page.getByRole('slider', { name: 'Playhead' }).getAttribute('aria-valuenow'));
const factsOf = (page: Page) => page.locator('[data-kind=video] .facts').textContent();

/** Waits until the player has decoded the picture at its time. */
const settled = (page: Page) =>
  soon(() => page.locator('video').evaluate((v) => !v.seeking && v.readyState >= 2)).toBe(true);

/** How far the player has played without a seek, in its longest stretch. */
const playedOf = (page: Page) =>
  page
    .locator('video')
    .evaluate(({ played }) =>
      Math.max(0, ...Array.from(played, (_, nth) => played.end(nth) - played.start(nth))),
    );

describe.skipIf(noChromium)('the page', { timeout: 180_000 }, () => {
  const visit = useBrowser();

  it('helps while the store is empty, and then plays and seeks what is imported', async () => {
    const { media, url } = await open();
    const page = await visit(url);
    await page.getByText('beamstore import film.mp4').waitFor();
    await importFile(media, SAMPLE);
    await settled(page);
    expect(await factsOf(page)).toMatch(/^[\d.]+ kbit\/s · 250 packets · 10 keyframes$/);
    expect(await page.getByRole('button', { name: 'Live' }).isVisible()).toBe(false);

    await page.mouse.click(...(await along(page, 0.7)));
    await settled(page);
    expect(await timeOf(page)).toBeCloseTo(7, 1);
    await page.getByRole('slider', { name: 'Playhead' }).press('Home');
    await page.keyboard.press('ArrowRight');
    await settled(page);
    expect([await timeOf(page), await playheadOf(page)]).toEqual([expect.closeTo(1, 1), 1]);

    // Over the end of a segment.
    await page.keyboard.press('k');
    await soon(() => playedOf(page)).toBeGreaterThan(1.3);
    await soon(() => playheadOf(page)).toBeGreaterThan(2.2);
    expect(
      await page.locator('video').evaluate((v) => v.getVideoPlaybackQuality().totalVideoFrames),
    ).toBeGreaterThan(25);
  });

  it.skipIf(noFfmpeg)('plays and seeks MP3, which a browser takes only from a file', async () => {
    const { media, url } = await open();
    await importFile(media, await fixture('sound.mp3'));
    const page = await visit(`${url}#/sound`);
    await settled(page);
    await page.mouse.click(...(await along(page, 0.5)));
    await settled(page);
    expect(await timeOf(page)).toBeCloseTo(1.5, 1);
  });

  it.skipIf(noFfmpeg).each([
    ['a.mov', 'pcm_alaw', 'HLS cannot carry pcm_alaw'],
    ['a.ts', 'ac3', 'this browser cannot play ac3'],
  ])('plays the pictures of %s in %s, and says why there is no sound', async (name, codec, why) => {
    const { media, url } = await open();
    await importFile(media, await make(name, VIDEO, AUDIO, H264, `-c:a ${codec}`));
    const page = await visit(url);
    await page.getByText(`No sound: ${why}.`).waitFor();
    await settled(page);
    await page.keyboard.press('k');
    await soon(() => playedOf(page)).toBeGreaterThan(0.3);
  });

  it.skipIf(noFfmpeg).each([
    ['a.mkv', 'ass -output_ts_offset 100'],
    ['a.mp4', 'mov_text'],
  ])('shows the subtitles of %s in %s at their times', async (name, codec) => {
    const { media, url } = await open();
    await importFile(
      media,
      await make(name, VIDEO, AUDIO, subtitles(), H264, `-c:a aac -c:s ${codec}`),
    );
    const page = await visit(url);
    const shownAt = (time: number) =>
      page.locator('video').evaluate((video, at) => {
        if (Math.abs(video.currentTime - at) > 0.01) video.currentTime = at;
        const [track] = video.textTracks;
        return (
          track?.mode === 'showing' &&
          Array.from(track.activeCues ?? [], (cue) => cue.getCueAsHTML().textContent)
        );
      }, time);
    await settled(page);
    await soon(() => shownAt(0.95)).toEqual(['Deux & é\nlignes']);
    await soon(() => shownAt(1.7)).toEqual([]);
    await soon(() => shownAt(2.7)).toEqual(['Trois']);
  });

  it.skipIf(noFfmpeg)('does not show the pictures that an edit list hides', async () => {
    const { media, url } = await open();
    const redThenBlue = "color=red:s=64x64:d=3,drawbox=c=blue:t=fill:enable='gte(n,15)'";
    const whole = await make('a.mp4', `-f lavfi -i ${redThenBlue}`, AUDIO, H264);
    await importFile(media, await make('cut.mp4', '-ss 0.6', ['-i', whole], '-c copy'));
    const page = await visit(url);
    const colour = async () => {
      await settled(page);
      return page.locator('video').evaluate((video) => {
        const canvas = new OffscreenCanvas(1, 1).getContext('2d');
        canvas.drawImage(video, 0, 0);
        const [red, , blue] = canvas.getImageData(0, 0, 1, 1).data;
        return red > 128 ? 'red' : blue > 128 ? 'blue' : 'none';
      });
    };
    await soon(colour).toBe('blue');
    expect(await page.locator('video').evaluate((video) => video.duration)).toBeCloseTo(2.4, 1);
    await page.keyboard.press('k');
    await soon(() => playedOf(page)).toBeGreaterThan(0.7);
    await page.locator('video').evaluate((video) => {
      video.pause();
      video.currentTime = 0;
    });
    await soon(() => timeOf(page)).toBeGreaterThan(0);
    expect(await colour()).toBe('blue');
    expect(await page.locator('.remark').textContent()).toBe('');
  });

  it('plays and seeks a live item, and follows it to its end', async () => {
    const { media, url } = await open();
    await importFile(media, SAMPLE);
    const advance = await replay(media, 'clip', 'studio', '7s');
    const page = await visit(`${url}#/studio`);
    await page.getByText('Waiting for the first segment').waitFor();
    await advance(2.5);
    await page.getByRole('button', { name: 'Live' }).waitFor();
    await soon(() => playedOf(page)).toBeGreaterThan(0.5);

    // It plays on into what had not been written when it started.
    await advance(7);
    await soon(() => factsOf(page)).toContain('175 packets');
    await soon(() => playheadOf(page)).toBeGreaterThan(2.3);
    await page.locator('video').evaluate((video) => video.pause());

    await advance(9.5);
    const slider = page.getByRole('slider', { name: 'Playhead' });
    await soon(() => slider.getAttribute('aria-valuemin')).toBe('2.0');
    await page.mouse.click(...(await along(page, 0.4)));
    await settled(page);
    expect(await timeOf(page)).toBeCloseTo(5, 0);
    await page.keyboard.press('k');
    await soon(() => timeOf(page)).toBeGreaterThan(5.5);

    await slider.press('Home');
    await page.locator('video').evaluate((video) => video.pause());
    await page.getByRole('button', { name: 'Live' }).click();
    await soon(() => timeOf(page)).toBeGreaterThan(2.5);

    await media.end('studio');
    await page.getByRole('button', { name: 'Live' }).waitFor({ state: 'hidden' });
    await media.delete('studio');
    await page.getByRole('heading', { name: 'No such item' }).waitFor();
  });

  it('asks for the token, and then plays and downloads a range', async () => {
    const { media, url } = await open({ token: TOKEN });
    await importFile(media, SAMPLE);
    const page = await visit(url);
    for (const [token, outcome] of [
      ['wrong', 'did not accept'],
      [TOKEN, 'Beamstore sample'],
    ]) {
      await page.getByLabel('Token').fill(token);
      await page.keyboard.press('Enter');
      await page.getByText(outcome).waitFor();
    }
    await settled(page);

    const [from, to] = [page.getByLabel('From'), page.getByRole('textbox', { name: 'To' })];
    await page.mouse.move(...(await along(page, 0.31)));
    await page.mouse.down();
    await page.mouse.move(...(await along(page, 0.61)));
    await page.mouse.up();
    expect(`${await from.inputValue()} ${await to.inputValue()}`).toMatch(
      /^0:03\.\d\d 0:06\.\d\d$/,
    );
    await page.getByRole('slider', { name: 'Playhead' }).focus();
    for (const key of ['ArrowRight', 'ArrowRight', 'i', 'ArrowRight', 'o'])
      await page.keyboard.press(key);
    expect([await from.inputValue(), await to.inputValue()]).toEqual(['0:02.00', '0:03.00']);

    await to.fill('3.96');
    const [download] = await Promise.all([page.waitForEvent('download'), to.press('Enter')]);
    expect(download.suggestedFilename()).toBe('clip_2s-3.96s.mp4');
    await importFile(media, await download.path(), { name: 'part' });
    expect(await media.count('part', 'video')).toBe(50);

    await page.getByLabel('Container').selectOption('webm');
    await to.press('Enter');
    await page.getByText('WebM cannot hold').waitFor();
    await to.fill('1');
    await page.getByText('ends before it starts').waitFor();
  });

  it('shows gaps and expired payloads as they come, and plays what is left', async () => {
    const { media, url } = await open();
    await importFile(media, SAMPLE);
    await media.write('clip', { stream_index: 0, pts: 0, flags: { KEY: true }, size: 1 });
    const page = await visit(url);
    await page.getByText('has expired or was never stored').waitFor();
    await page.mouse.click(...(await along(page, 0.7)));
    await soon(() => timeOf(page)).toBeCloseTo(7, 1);
    await settled(page);

    await media.deleteRange('clip', 'video', { from: { seconds: 3 }, to: { seconds: 4.99 } });
    await soon(() => factsOf(page)).toMatch(/8 keyframes · 1 gap · 1 expired$/);
    const extentOf = (mark: string) =>
      page.locator(`[data-kind=video] path.${mark}`).evaluate((path) => {
        const { x, width } = path.getBBox();
        return [x, x + width].map((place) => Math.round(place / 100));
      });
    expect(await Promise.all(['gap', 'expired', 'keyframe', 'rate'].map(extentOf))).toEqual([
      [3, 5],
      [0, 0],
      [0, 9],
      [0, 10],
    ]);
  });

  it('plays over a gap, up to an expired payload, and again after a seek', async () => {
    const { media, url } = await open();
    await importFile(media, SAMPLE);
    await media.deleteRange('clip', 'video', { from: { seconds: 3 }, to: { seconds: 4.99 } });
    const { pts, flags } = await media.find('clip', 'video', { seconds: 6 });
    await media.write('clip', { stream_index: 0, pts, flags, size: 1 });
    const page = await visit(url);
    await settled(page);
    await page.mouse.click(...(await along(page, 0.25)));
    await page.keyboard.press('k');
    await soon(() => timeOf(page)).toBeGreaterThan(5.3);
    await page.getByText('has expired or was never stored').waitFor();
    await page.mouse.click(...(await along(page, 0.85)));
    await soon(() => timeOf(page)).toBeGreaterThan(8.8);
    expect(await page.locator('.notice').textContent()).toBe('');
  });

  it('keeps names and tags as text, and goes through the graph and the list', async () => {
    const { media, relations, url, close } = await open();
    const odd = '<img src=x onerror=alert(1)>/#?%.json';
    const streams = [{ codecpar: { codec_type: odd, name: odd } }];
    for (const name of ['..', odd, 'z'])
      await media.putFormat({ url: name, streams, metadata: { [odd]: odd } });
    await relations.addRendition({ source: '..', target: odd });
    const page = await visit(url);
    const opened = (name: string) => page.getByRole('heading', { name, exact: true }).waitFor();
    const graph = page.getByRole('region', { name: 'Relations' });

    await opened('..');
    await graph.getByRole('link', { name: odd }).click();
    await opened(odd);
    await page.locator('.details').waitFor();
    expect(await graph.locator('path.rendition').count()).toBe(1);
    expect(await page.locator('dt, dd, .details').allTextContents()).toEqual([odd, odd, odd]);
    expect(await page.locator('img').count()).toBe(1);

    await page.getByLabel('Filter items').fill('Z');
    for (let nth = 0; nth < 1000; nth++) await media.putFormat({ url: `item ${nth}`, streams: [] });
    await page.getByRole('button', { name: 'Show more' }).click();
    await page.getByRole('link', { name: 'z', exact: true }).waitFor();
    await page.getByLabel('Filter items').focus();
    for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    await opened('z');
    await page.goBack();
    await opened(odd);
    await close();
    await page.getByText('The server cannot be reached. Trying again').waitFor();
  });

  it('is dark on light, or light on dark, as the system is', async () => {
    const page = await visit((await open()).url);
    const isLight = async (colorScheme: 'light' | 'dark') => {
      await page.emulateMedia({ colorScheme });
      const colours = await page.locator('body').evaluate((body) => {
        const { backgroundColor, color } = getComputedStyle(body);
        return [backgroundColor, color];
      });
      return colours.map((colour) => Number(/\d+/.exec(colour)) > 128);
    };
    expect(await isLight('light')).toEqual([true, false]);
    expect(await isLight('dark')).toEqual([false, true]);
  });
});
