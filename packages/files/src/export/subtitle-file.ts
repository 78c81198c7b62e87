import { BeamstoreError, type StoredStream } from '@beamstore/core';
import { LABELS, type SubtitleContainer } from '../containers.js';
import { quote } from '../failures.js';
import { clockTime } from '../fields/chapters.js';
import { isTextCodec } from '../fields/subtitles.js';
import type { ProgressMeter } from '../transfer.js';
import type { ExportDestination } from './destination.js';
import { openSideTrack, type SidePacket, type SideRange } from './side-tracks.js';
import { type ExportItem, labelOf } from './track.js';
import { WriteBuffer } from './write-buffer.js';

/** An empty line would end a cue, and an arrow would start another. */
const bodyOf = (data: Uint8Array | undefined) =>
  Buffer.from(data ?? [])
    .toString()
    .replace(/\s*[\r\n]\s*/g, '\n')
    .replaceAll('-->', '--\u200b>')
    .trim();

/** A cue of WebVTT, with its identifier and its settings. */
export function webVttCue({ timestamp, duration, data, side_data }: SidePacket): string {
  const [name, settings] = ['WEBVTT_IDENTIFIER', 'WEBVTT_SETTINGS'].map((type) =>
    bodyOf(Object(side_data)[type]).replaceAll('\n', ' '),
  );
  const times = `${clockTime(timestamp)} --> ${clockTime(timestamp + duration)} ${settings}`.trim();
  return `${[name, times, bodyOf(data)].filter(Boolean).join('\n')}\n\n`;
}

function subRipCue({ timestamp, duration, data }: SidePacket, number: number): string {
  const times = [timestamp, timestamp + duration].map((time) => clockTime(time).replace('.', ','));
  return `${number}\n${times.join(' --> ')}\n${bodyOf(data)}\n\n`;
}

interface SubtitleRequest {
  item: ExportItem;
  streams: readonly StoredStream[];
  container: SubtitleContainer;
  range: SideRange;
  destination: ExportDestination;
  meter: ProgressMeter;
  warnings: string[];
}

/** Writes the first stream of text subtitles as a file of its own. Gives its length in seconds. */
export async function writeSubtitleFile(request: SubtitleRequest): Promise<number> {
  const { item, container, range, meter, warnings } = request;
  const [stream, ...others] = request.streams.filter(({ codecpar }) => isTextCodec(codecpar?.name));
  if (!stream) {
    const message = `${LABELS[container]} holds only text subtitles, and there are none to export from ${quote(item.name)}.`;
    throw new BeamstoreError('UNSUPPORTED_TRACK', message);
  }
  warnings.push(
    ...others.map(
      (other) => `Stream ${labelOf(other)} was left out: ${LABELS[container]} holds one track.`,
    ),
  );
  const track = await openSideTrack(
    item,
    stream,
    container === 'vtt' ? 'webvtt' : 'subrip',
    range,
    warnings,
  );
  const buffer = new WriteBuffer(request.destination, undefined);
  let [position, length] = [0, 0];
  const add = (text: string) => {
    buffer.add(Buffer.from(text), position);
    position += Buffer.byteLength(text);
  };
  add(container === 'vtt' ? 'WEBVTT\n\n' : '');
  for await (const cue of track?.packets() ?? []) {
    meter.count(cue.data.length, 0);
    add(container === 'vtt' ? webVttCue(cue) : subRipCue(cue, meter.totals.packets));
    length = Math.max(length, cue.timestamp + cue.duration);
    await buffer.send();
  }
  await buffer.sendAll();
  return length;
}
