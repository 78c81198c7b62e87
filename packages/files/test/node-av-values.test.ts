import { randomFillSync } from 'node:crypto';
import type { MediaElement } from '@beamstore/core';
import {
  fromFrame,
  fromPacket,
  fromStream,
  importWithFfmpeg,
  toCodecParameters,
  toFrame,
  toPacket,
  toStream,
} from '@beamstore/files/node-av';
import * as constants from 'node-av/constants';
import * as av from 'node-av/lib';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { checksums, decode, probe } from './support/ffmpeg.js';
import { collect, imported, newStore, SAMPLE, scratch } from './support/fixtures.js';

/** An element as it comes back from a store. */
async function stored(element: MediaElement) {
  const media = newStore();
  await media.putFormat({ url: 'it', streams: [{}] });
  await media.write('it', element, { stream: 0 });
  return (await collect(media.read('it', 0)))[0];
}

function noise(fields: object, align = 0) {
  const frame = new av.Frame();
  frame.alloc();
  expect(Object.assign(frame, { pts: 7n, ...fields }).getBuffer(align)).toBe(0);
  for (const plane of frame.extendedData) randomFillSync(plane);
  return frame;
}

const picture = (format: string, align?: number) =>
  noise({ width: 97, height: 63, format: av.avGetPixFmtFromName(format) }, align);

describe('a packet', () => {
  it('keeps a pts beyond 2^53, its flags and its side data', async () => {
    const packet = new av.Packet();
    packet.alloc();
    Object.assign(packet, { data: Buffer.from('coded'), pts: 15947634569000323n, flags: 17 });
    packet.addSideData(constants.AV_PKT_DATA_A53_CC, Buffer.from('caption'));
    const back = await stored(fromPacket(packet));
    expect(back).toEqual({
      type: 'Packet',
      stream_index: 0,
      pts: 15947634569000323n,
      flags: { KEY: true, DISPOSABLE: true },
      side_data: { A53_CC: Buffer.from('caption') },
      size: 5,
      data: Buffer.from('coded'),
    });
    expect(fromPacket(toPacket(back, new av.Packet()))).toEqual(fromPacket(packet));

    // A used packet keeps nothing of what it held, and padding is not payload.
    const next = toPacket({ data: Buffer.from('new\0\0\0'), size: 3 }, packet);
    expect(fromPacket(next)).toEqual({
      type: 'Packet',
      stream_index: 0,
      flags: { KEY: false },
      data: Buffer.from('new'),
    });
  });

  it('is refused without a payload, or with a time that may have been rounded', () => {
    expect(() => toPacket({ data: null }, new av.Packet())).toThrow('PAYLOAD_MISSING');
    const rounded = { data: Buffer.alloc(1), pts: 2 ** 54 };
    expect(() => toPacket(rounded, new av.Packet())).toThrow('INVALID_ARGUMENT');
  });
});

describe('a frame', () => {
  it.each(['yuv420p', 'yuva444p10le', 'nv12', 'rgb24', 'gray', 'pal8'])(
    'of %s keeps its pixels and its linesize, however it is padded',
    async (format) => {
      for (const align of [1, 256]) {
        const frame = picture(format, align);
        // A palette can be set only from a packed picture.
        const [packed, filled] = [randomFillSync(frame.toBuffer()), picture(format)];
        filled.fromBuffer(packed);
        frame.copy(filled);
        const back = await stored(fromFrame(frame));
        expect(back).toMatchObject({ format, width: 97, height: 63, pts: 7 });
        expect(back.linesize[0]).toBe(frame.linesize[0]);
        expect(toFrame(back, picture('rgba')).toBuffer().equals(packed)).toBe(true);
      }
    },
  );

  it('keeps its colour, flags and side data, and shares no memory', async () => {
    const frame = picture('yuv420p');
    Object.assign(frame, {
      colorTrc: constants.AVCOL_TRC_SMPTE2084,
      colorPrimaries: constants.AVCOL_PRI_EBU3213,
      colorSpace: constants.AVCOL_SPC_BT2020_NCL,
      pictType: constants.AV_PICTURE_TYPE_B,
      flags: constants.AV_FRAME_FLAG_INTERLACED,
    });
    frame.newSideData(constants.AV_FRAME_DATA_A53_CC, 2).write('cc');
    const [copy, pixels] = [fromFrame(frame), frame.toBuffer()];
    frame.data[0].fill(0);
    const again = toFrame(await stored(copy), new av.Frame());
    expect(again.toBuffer().equals(pixels)).toBe(true);
    expect(fromFrame(again)).toMatchObject({
      color_trc: 'smpte2084',
      color_primaries: 'ebu3213',
      color_space: 'bt2020nc',
      pict_type: 'B',
      flags: { INTERLACED: true },
      side_data: { A53_CC: Buffer.from('cc') },
    });
  });

  it.each([
    ['s16', constants.AV_CHANNEL_LAYOUT_STEREO, 1],
    ['fltp', constants.AV_CHANNEL_LAYOUT_5POINT1, 6],
    ['s32p', { order: 0, nbChannels: 10, mask: 0n }, 10],
  ])('of sound in %s keeps every channel', async (name, channelLayout, planes) => {
    const format = av.avGetSampleFmtFromName(name);
    const frame = noise({ format, channelLayout, nbSamples: 101, sampleRate: 48_000 });
    const back = await stored(fromFrame(frame));
    expect(back.data).toHaveLength(planes);
    const again = toFrame(back, new av.Frame());
    expect(again.extendedData).toEqual(frame.extendedData);
    expect(again).toMatchObject({ format, channelLayout, nbSamples: 101, sampleRate: 48_000 });
  });

  it('is refused when its planes do not fit its description', () => {
    const good = fromFrame(picture('yuv420p'));
    const faults = [
      { height: 640 },
      { linesize: [96] },
      { format: 'none' },
      { data: [good.data[0]] },
    ];
    for (const fault of faults) {
      expect(() => toFrame({ ...good, ...fault }, new av.Frame())).toThrow('INVALID_ELEMENT');
    }
    expect(() => toFrame({ ...good, data: null }, new av.Frame())).toThrow('PAYLOAD_MISSING');
  });
});

describe('a stream', () => {
  it.skipIf(noFfmpeg)("goes to node-av's muxer with its packets, tags and rotation", async () => {
    const media = newStore();
    const { format } = await importWithFfmpeg(media, SAMPLE, { name: 'it' });
    format.streams[0].metadata.rotate = '90';
    const file = scratch('muxed.mp4');
    const muxer = new av.FormatContext();
    muxer.allocOutputContext2(null, null, file);
    const streams = format.streams.map((stream) => toStream(stream, muxer.newStream()));
    expect(streams.map((stream) => fromStream(stream).codecpar)).toEqual(
      format.streams.map(({ codecpar }) => codecpar),
    );
    await muxer.openOutput();
    expect(await muxer.writeHeader()).toBe(0);
    for (const { index } of format.streams) {
      for await (const packet of media.read('it', index)) {
        expect(await muxer.writeFrame(toPacket(packet, new av.Packet()))).toBe(0);
      }
    }
    await muxer.writeTrailer();
    await muxer.closeOutput();

    const [before, after, probed] = await Promise.all([decode(SAMPLE), decode(file), probe(file)]);
    expect(checksums(after)).toHaveLength(250);
    expect(after.sound.equals(before.sound)).toBe(true);
    expect(probed.streams).toMatchObject([
      { side_data_list: [{ rotation: -90 }] },
      { tags: { language: 'eng' } },
    ]);
  });

  it('that was imported without FFmpeg gives it codec parameters', async () => {
    const { streams } = (await imported(SAMPLE)).format;
    const target = new av.CodecParameters();
    target.alloc();
    expect(toCodecParameters(streams[1].codecpar, target)).toMatchObject({
      codecId: constants.AV_CODEC_ID_AAC,
      extradata: streams[1].codecpar.extradata,
      sampleRate: 48_000,
      channels: 1,
    });
    expect(() => toCodecParameters({ name: 'h263000' }, target)).toThrow('UNSUPPORTED_TRACK');
  });
});
