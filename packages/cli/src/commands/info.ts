import type { ItemUsage, MediaStore } from '@beamstore/core';
import { Command } from 'commander';
import { detailsOf, kindOf } from '../describe.js';
import { type Related, relatedTo, relationRows } from '../relations.js';
import type { Session } from '../session.js';
import { spanOf } from '../span.js';
import { counted, formatBytes, table, toJson } from '../text.js';
import { formatTime } from '../time.js';
import { dateAt, formatTimeOfDay } from '../time-of-day.js';

async function inspect(media: MediaStore, name: string) {
  const format = await media.getFormat(name);
  const counts = await Promise.all(
    format.streams.map(async ({ index }) => ({
      packets: await media.count(name, index, { type: 'Packet' }),
      frames: await media.count(name, index, { type: 'Frame' }),
    })),
  );
  const span = await spanOf(media, format);
  const { start, seconds } = span;
  const dates = format.time_of_day === true &&
    start !== null && { dates: { from: dateAt(start), to: dateAt(start + (seconds ?? 0)) } };
  return { name, ...span, ...dates, counts, usage: await media.usage(name), format };
}

type Info = Awaited<ReturnType<typeof inspect>> & { relations: Related };

function usageRows({ driver, archive }: ItemUsage): string[][] {
  const rows = [['the store', formatBytes(driver.bytes), counted(driver.elements, 'element')]];
  if (archive.segments === 0) return rows;
  const held = `${counted(archive.elements, 'element')} in ${counted(archive.segments, 'segment')}`;
  return [...rows, ['the archive', formatBytes(archive.bytes), held, archive.location ?? '']];
}

function startLines({ start, dates }: Info): string[] {
  if (dates)
    return [`From     ${formatTimeOfDay(dates.from)}`, `To       ${formatTimeOfDay(dates.to)}`];
  return start ? [`Start    ${formatTime(start)} on its own clock`] : [];
}

function linesFor(info: Info): string[] {
  const { name, seconds, counts, usage, format, relations } = info;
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
    ...startLines(info),
    ...section('Streams', streams),
    ...section('Kept in', usageRows(usage)),
    ...section('Tags', tags),
    ...section('Relations', relationRows(relations)),
  ];
}

export function infoCommand({ output, withStore, withRelations }: Session): Command {
  return new Command('info')
    .description("show an item's length, streams, tags and relations, and how much of it is where")
    .argument('<name>', 'the item')
    .action(async (name: string) => {
      const info = {
        ...(await withStore('existing', (media) => inspect(media, name))),
        relations: await withRelations((relations) => relatedTo(relations, name)),
      };
      output.result(info, linesFor(info));
    });
}
