import type { MediaStore } from '@beamstore/core';
import { Command } from 'commander';
import { detailsOf, kindOf, lengthOf } from '../describe.js';
import type { Session } from '../session.js';
import { counted, table, toJson } from '../text.js';
import { formatTime } from '../time.js';

async function inspect(media: MediaStore, name: string) {
  const format = await media.getFormat(name);
  const counts = await Promise.all(
    format.streams.map(async ({ index }) => ({
      packets: await media.count(name, index, { type: 'Packet' }),
      frames: await media.count(name, index, { type: 'Frame' }),
    })),
  );
  return { name, seconds: lengthOf(format) ?? null, counts, format };
}

function linesFor({
  name,
  seconds,
  counts,
  format,
}: Awaited<ReturnType<typeof inspect>>): string[] {
  const streams = format.streams.map((stream) => {
    const { packets = 0, frames = 0 } = counts[stream.index] ?? {};
    const held = [packets && counted(packets, 'packet'), frames && counted(frames, 'frame')];
    return [
      String(stream.index),
      kindOf(stream),
      detailsOf(stream),
      held.filter(Boolean).join(', '),
    ];
  });
  const tags = Object.entries(format.metadata ?? {}).map(([tag, value]) => [
    tag,
    typeof value === 'string' ? value : toJson(value ?? null),
  ]);
  const section = (title: string, rows: string[][]) =>
    rows.length === 0 ? [] : [title, ...table(rows).map((line) => `  ${line}`)];
  return [
    `Name     ${name}`,
    `Length   ${seconds === null ? 'not stated' : formatTime(seconds)}`,
    ...section('Streams', streams),
    ...section('Tags', tags),
  ];
}

export function infoCommand({ output, withStore }: Session): Command {
  return new Command('info')
    .description("show an item's length, streams and tags")
    .argument('<name>', 'the item')
    .action(async (name: string) => {
      const info = await withStore('existing', (media) => inspect(media, name));
      output.result(info, linesFor(info));
    });
}
