// Text subtitles, from any codec to any that a container has a place for. What they all share is
// kept: the words, the lines, and bold, italics and underlining.

import { box, boxesIn, numbers } from './boxes.js';

/** Text in one style. The style has a bit for each of `MARKS`, as in MP4. */
interface Run {
  text: string;
  style: number;
}

/** A cue's text. `isExact` says that no markup was dropped. */
export interface CueText {
  runs: Run[];
  isExact: boolean;
}

const MARKS = ['b', 'i', 'u'];
const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  nbsp: '\u00a0',
  lrm: '\u200e',
  rlm: '\u200f',
};

/** Splits text at its markup. `switchesIn` gives the marks that one piece turns on or off. */
function parse(
  source: string,
  markup: RegExp,
  switchesIn: (piece: string) => [string, boolean][],
  unescaped: (text: string) => string,
): CueText {
  const cue: CueText = { runs: [], isExact: true };
  let style = 0;
  for (const [nth, piece] of source.split(markup).entries()) {
    if (nth % 2 === 0) {
      if (piece) cue.runs.push({ text: unescaped(piece), style });
      continue;
    }
    const switches = switchesIn(piece);
    cue.isExact &&= switches.length > 0;
    for (const [mark, isOn] of switches) {
      const bit = 1 << MARKS.indexOf(mark.toLowerCase());
      style = isOn ? style | bit : style & ~bit;
    }
  }
  return cue;
}

const tagSwitches = (tag: string): [string, boolean][] =>
  /^<\/?[biu]>$/i.test(tag) ? [[tag.at(-2) ?? '', tag[1] !== '/']] : [];

function readSubRip(data: Buffer): CueText {
  return parse(
    data.toString(),
    /(<\/?(?:[bius]|font)\b[^<>]*>|\{\\[^{}]*\})/i,
    tagSwitches,
    (text) => text,
  );
}

function readWebVtt(data: Buffer): CueText {
  return parse(data.toString(), /(<[^<>]*>)/, tagSwitches, (text) =>
    text.replace(/&(amp|lt|gt|nbsp|lrm|rlm);/g, (_, name: string) => ENTITIES[name] ?? ''),
  );
}

/** An event has eight fields before its text. Its named style is in the stream's header. */
function readAss(data: Buffer): CueText {
  const { runs } = parse(
    data.toString().split(',').slice(8).join(','),
    /(\{[^{}]*\})/,
    (overrides) =>
      Array.from(overrides.matchAll(/\\([biu])(\d+)/g), ([, mark = '', on]) => [mark, on !== '0']),
    (text) => text.replace(/\\N/gi, '\n').replaceAll('\\h', '\u00a0'),
  );
  return { runs, isExact: false };
}

/** A length, the text, and then boxes. `styl` counts in characters. */
function readMovText(data: Buffer): CueText {
  const end = data.length < 2 ? 0 : 2 + data.readUInt16BE();
  const characters = Array.from(data.toString('utf8', 2, end));
  const boxes = boxesIn(data.subarray(end, Math.max(data.length - 8, end) + 8));
  const records = boxes.find(({ type }) => type === 'styl')?.body;
  const runs: Run[] = [];
  let from = 0;
  const addUpTo = (to: number, style: number) => {
    if (to > from) runs.push({ text: characters.slice(from, to).join(''), style });
    from = Math.max(from, to);
  };
  let isExact = boxes.every(({ type }) => type === 'styl');
  for (let at = 2; records && at + 12 <= records.length; at += 12) {
    addUpTo(records.readUInt16BE(at), 0);
    addUpTo(records.readUInt16BE(at + 2), records.readUInt8(at + 6) & 7);
    isExact &&= records.readInt32BE(at + 8) === -1;
  }
  addUpTo(characters.length, 0);
  return { runs, isExact };
}

const READERS = new Map<unknown, (data: Buffer) => CueText>([
  ['subrip', readSubRip],
  ['srt', readSubRip],
  ['text', (data) => ({ runs: [{ text: data.toString(), style: 0 }], isExact: true })],
  ['webvtt', readWebVtt],
  ['ass', readAss],
  ['ssa', readAss],
  ['mov_text', readMovText],
]);

export const isTextCodec = (name: unknown): boolean => READERS.has(name);

export const readCue = (codec: unknown, data: Buffer): CueText =>
  READERS.get(codec)?.(data) ?? { runs: [], isExact: false };

function tagged(runs: readonly Run[], escaped: (text: string) => string): Buffer {
  const pieces = runs.map(({ text, style }) =>
    MARKS.reduce(
      (inner, mark, bit) => ((style >> bit) & 1 ? `<${mark}>${inner}</${mark}>` : inner),
      escaped(text),
    ),
  );
  return Buffer.from(pieces.join(''));
}

/** The font, size and colour of MP4's text: white, 18 points. */
const styleRecord = (start: number, end: number, style: number) =>
  Buffer.concat([numbers(2, start, end, 1), numbers(1, style, 18, 255, 255, 255, 255)]);

/** No character takes over four bytes, and the length has 16 bits. */
const MAX_CHARACTERS = 2 ** 14 - 1;

function writeMovText(runs: readonly Run[]): Buffer {
  const records: Buffer[] = [];
  let characters: string[] = [];
  for (const { text, style } of runs) {
    const start = characters.length;
    characters = [...characters, ...text].slice(0, MAX_CHARACTERS);
    if (style) records.push(styleRecord(start, characters.length, style));
  }
  const text = Buffer.from(characters.join(''));
  const styles = records.length > 0 ? [box('styl', numbers(2, records.length), ...records)] : [];
  return Buffer.concat([numbers(2, text.length), text, ...styles]);
}

/** The codecs that text is converted to, each with the extradata that it then needs. */
export const TEXT_WRITERS: Record<
  string,
  { write(runs: readonly Run[]): Buffer; extradata?: Buffer }
> = {
  subrip: { write: (runs) => tagged(runs, (text) => text) },
  webvtt: {
    write: (runs) =>
      tagged(runs, (text) =>
        text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
      ),
  },
  mov_text: {
    write: writeMovText,
    // Centred at the bottom, on no background.
    extradata: Buffer.concat([
      numbers(1, 0, 0, 0, 0, 1, 255),
      Buffer.alloc(12),
      styleRecord(0, 0, 0),
      box('ftab', numbers(2, 1, 1), numbers(1, 10), 'Sans-Serif'),
    ]),
  },
};
