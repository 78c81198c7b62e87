// Follows "camera", decodes it, and stores small frames as its rendition "proxy".

import { setTimeout } from 'node:timers/promises';
import { MediaStore, Relations } from 'beamstore';
import { fromFrame, toCodecParameters, toPacket } from 'beamstore/files/node-av';
import { LmdbDriver } from 'beamstore/lmdb';
import { AV_PIX_FMT_YUV420P, AVERROR_EAGAIN, AVERROR_EOF, SWS_POINT } from 'node-av/constants';
import * as av from 'node-av/lib';

const [width, height] = [106, 60];
const check = av.FFmpegError.throwIfError;

async function openDecoder({ codecpar }) {
  const parameters = new av.CodecParameters();
  parameters.alloc();
  toCodecParameters(codecpar, parameters);
  const decoder = new av.CodecContext();
  decoder.allocContext3(av.Codec.findDecoder(parameters.codecId));
  check(decoder.parametersToContext(parameters));
  check(await decoder.open2());
  return decoder;
}

/** Gives the same frame object each time, filled with the next picture. */
async function* decode(stream, packets) {
  const decoder = await openDecoder(stream);
  const [packet, frame] = [new av.Packet(), new av.Frame()];
  frame.alloc();
  async function* send(input) {
    check(await decoder.sendPacket(input));
    for (;;) {
      const status = await decoder.receiveFrame(frame);
      if (status === AVERROR_EAGAIN || status === AVERROR_EOF) return;
      check(status);
      yield frame;
    }
  }
  for await (const stored of packets) yield* send(toPacket(stored, packet));
  yield* send(null);
}

async function* shrink(frames) {
  const small = new av.Frame();
  small.alloc();
  Object.assign(small, { width, height, format: AV_PIX_FMT_YUV420P });
  check(small.getBuffer());
  const scaler = new av.SoftwareScaleContext();
  for await (const frame of frames) {
    scaler.getContext(
      frame.width,
      frame.height,
      frame.format,
      width,
      height,
      small.format,
      SWS_POINT,
    );
    check(await scaler.scaleFrame(small, frame));
    small.pts = frame.pts;
    small.duration = frame.duration;
    yield fromFrame(small);
  }
}

const driver = new LmdbDriver(process.argv[2]);
const media = new MediaStore({ driver });
while (!(await media.has('camera'))) await setTimeout(50);

const video = await media.getStream('camera', 'video');
const codecpar = { codec_type: 'video', name: 'rawvideo', format: 'yuv420p', width, height };
await media.putFormat({ url: 'proxy', streams: [{ time_base: video.time_base, codecpar }] });
await new Relations({ driver }).addRendition({
  source: 'camera',
  target: 'proxy',
  streamMap: { video: 'video' },
});

const pictures = decode(video, media.follow('camera', 'video', { decodable: true }));
await media.write('proxy', shrink(pictures), { stream: 'video', keep: '1m' });
await media.end('proxy');
await driver.close();
