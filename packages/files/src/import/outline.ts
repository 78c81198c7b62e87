import type { Format, Stream } from '@beamstore/core';
import type { Container } from '../containers.js';
import { storedChapters, takeCommentChapters } from '../fields/chapters.js';
import { createInput, identify, parsing } from './demuxer.js';
import type { DeclaredTrack, ProbeResult } from './probe/probe.js';
import type { SourceFile } from './source-file.js';
import { spanOf } from './totals.js';

/** What a probe found in a file. */
export interface Outline {
  container: Container;
  probe: ProbeResult;
  /** The file as a demuxer is to see it. */
  file: SourceFile;
}

/** Refuses a file whose container has no probe, and a damaged one unless this is a salvage. */
export async function outlineOf(file: SourceFile): Promise<Outline> {
  const input = createInput(file);
  try {
    return await parsing(file, async () => {
      const { container, probe: probeFile } = await identify(file, input);
      const probe = await probeFile(file);
      return { container, probe, file: file.edited(probe.edits) };
    });
  } finally {
    input.dispose();
  }
}

/** A demuxer's stream, with what the probe knows better. */
export function withDeclared<T extends Stream>(stream: T, declared: DeclaredTrack | undefined): T {
  const known = Object.entries(declared?.codecpar ?? {}).filter(([, value]) => value !== undefined);
  const sideData = { ...Object(declared?.fields?.side_data), ...Object(stream.side_data) };
  return {
    ...declared?.fields,
    ...stream,
    codecpar: { ...stream.codecpar, ...Object.fromEntries(known) },
    disposition: { ...Object(stream.disposition), ...declared?.disposition },
    ...(Object.keys(sideData).length > 0 && { side_data: sideData }),
  };
}

/** The format for some streams, with a demuxer's tags and what the probe adds. */
export function formatOf(
  container: string,
  tags: Record<string, string>,
  streams: readonly Stream[],
  probe: ProbeResult | undefined,
): Format {
  const metadata = { ...probe?.metadata, ...tags };
  const span = spanOf(streams);
  const chapters = probe?.chapters?.length ? probe.chapters : takeCommentChapters(metadata);
  const end = ((span.start_time ?? 0) + (span.duration ?? 0)) / 1e6;
  return {
    container,
    metadata,
    streams,
    ...span,
    ...probe?.fields,
    ...(chapters.length > 0 && { chapters: storedChapters(chapters, end) }),
  };
}
