import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PacketQueue } from '../dist/record/packet-queue.js';

const SECOND = 90_000;
const HOUR = 3600 * SECOND;
const START = (Date.UTC(2030, 0, 5) / 1000) * SECOND;
const data = Buffer.alloc(1);

/**
 * Plays a camera with sound into a queue, and checks that each track's times only rise. `camera` and
 * `ours` give each clock's error at a true time, and `delay` the network's. Gives how far each picture
 * was put from our clock's reading when it was taken.
 */
function simulate({
  seconds,
  fps = 5,
  camera = (_time) => 0,
  ours = (_time) => 0,
  delay = (_time) => 0,
  recordedUntil = -Infinity,
}) {
  const queue = new PacketQueue('video', recordedUntil);
  const last = { video: recordedUntil, audio: recordedUntil };
  const result = { worst: 0, error: 0, skew: 0, video: 0, audio: 0 };
  const now = { day: 0, steady: 0 };
  const taken = [];
  for (let nth = 0; nth < seconds * fps; nth++) {
    const time = (nth * SECOND) / fps;
    const isKey = nth % fps === 0;
    now.steady = Math.max(now.steady, time + delay(time));
    now.day = START + now.steady + ours(now.steady);
    const dts = Math.round(time + camera(time));
    const duration = SECOND / fps;
    queue.push('video', { pts: dts, dts, duration, flags: { KEY: isKey }, data }, now);
    queue.push('audio', { pts: dts, dts, duration, flags: { KEY: true }, data }, now);
    taken.push(START + time + ours(time));
    const given = isKey || nth === seconds * fps - 1 ? queue.take(now, false) : [];
    for (const { kind, packet } of given) {
      if (!(packet.dts > last[kind]))
        throw new Error(`The ${kind} went back after ${nth} pictures.`);
      last[kind] = packet.dts;
      result[kind]++;
    }
    if (given.length === 0) continue;
    result.error = (last.video - taken.splice(0).at(-1)) / SECOND;
    result.worst = Math.max(result.worst, Math.abs(result.error));
    result.skew = (last.audio - last.video) / SECOND;
  }
  return result;
}

const stepAt = (seconds, by) => (time) => (time >= seconds * SECOND ? by : 0);
const jitter = (time) => (Math.abs(Math.sin(time)) * SECOND) / 4;

describe('the time of day of a recording', () => {
  it.each([500, -500])('stays by ours for a week, with a camera that is %i ppm off', (ppm) => {
    const seconds = 7 * 86_400;
    const camera = (time) => (time * ppm) / 1e6;
    const { worst, video } = simulate({ seconds, fps: 1, camera, delay: jitter });
    expect(worst).toBeLessThan(0.25);
    expect(video).toBe(seconds);
  });

  it('takes the burst that a connection starts with for the past', () => {
    const { worst } = simulate({ seconds: 60, delay: (time) => Math.max(0, 5 * SECOND - time) });
    expect(worst).toBeLessThan(0.01);
  });

  it('is not moved by a playlist, whose segments come in bursts', () => {
    const delay = (time) => 6 * SECOND - (time % (6 * SECOND));
    const { worst, video } = simulate({ seconds: 601, delay });
    expect([worst < 0.5, video]).toEqual([true, 3005]);
  });

  it("closes a step forward of the camera's clock, with the sound in time", () => {
    const result = simulate({ seconds: 60, camera: stepAt(30, HOUR) });
    expect(result).toMatchObject({ worst: 0, skew: 0, video: 300, audio: 300 });
  });

  it("closes a step back of the camera's clock", () => {
    const { worst, video } = simulate({ seconds: 60, camera: stepAt(30, -HOUR) });
    expect([worst < 0.25, video]).toEqual([true, 300]);
  });

  it('gives up a connection whose clock FFmpeg holds still, as it does after a step back', () => {
    const camera = (time) => Math.min(0, 30 * SECOND - time);
    expect(() => simulate({ seconds: 60, camera })).toThrow(/SOURCE_FAILED/);
  });

  it('follows a step forward of our clock within 40 s', () => {
    expect(simulate({ seconds: 73, ours: stepAt(30, HOUR) })).toMatchObject({
      error: 0,
      video: 365,
    });
  });

  it('goes on after a step back of our clock, and steers towards it', () => {
    const { error, video } = simulate({ seconds: 7200, ours: stepAt(30, -60 * SECOND) });
    expect([Math.abs(error) < 0.1, video]).toEqual([true, 36_000]);
  });

  it('starts after the end of an item that is ahead of our clock', () => {
    expect(simulate({ seconds: 10, recordedUntil: START + HOUR }).video).toBe(50);
  });

  it('leaves out what a new connection sends again', () => {
    const delay = (time) => Math.max(0, 5 * SECOND - time);
    const result = simulate({ seconds: 10, delay, recordedUntil: START + 2.5 * SECOND });
    expect(result).toMatchObject({ worst: 0, video: 35 });
  });

  it('shows a keyframe after every picture that came before it', () => {
    const queue = new PacketQueue('video', -Infinity);
    const now = { day: START, steady: 0 };
    for (const [nth, shown] of [1, 5, 3, 4].entries()) {
      const times = { dts: nth * 9000, pts: shown * 9000 };
      queue.push('video', { ...times, flags: { KEY: nth % 2 === 0 }, data }, now);
    }
    const [, last, key, next] = queue.take(now, true).map(({ packet }) => packet.pts);
    expect([key > last, next - key]).toEqual([true, 9000]);
  });

  it('refuses a source that is a file', () => {
    expect(() => simulate({ seconds: 600, delay: (time) => -time })).toThrow(/faster than time/);
  });

  it('never runs backwards, whatever either clock does', () => {
    const steps = (least) =>
      fc
        .array(fc.tuple(fc.nat(200), fc.integer({ min: least, max: HOUR })), { maxLength: 6 })
        .map((all) => (time) => all.reduce((sum, [at, by]) => sum + stepAt(at, by)(time), 0));
    // The demuxer takes a longer step back out before it gets here.
    const property = fc.property(steps(-SECOND / 4), steps(-HOUR), (camera, ours) => {
      expect(simulate({ seconds: 200, camera, ours, delay: jitter }).video).toBe(1000);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
