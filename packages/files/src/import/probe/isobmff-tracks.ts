// What the index of MP4 or MOV says about one track.

import type { CodecParameters, StreamKind } from '@beamstore/core';
import {
  type Box,
  bodiesAt,
  bodyAt,
  boxesIn,
  clockOf,
  entryFieldBytes,
  handlerOf,
} from '../../fields/boxes.js';
import { layoutFields, maskOfChan } from '../../fields/channel-layout.js';
import { keyFor } from '../../fields/codecs.js';
import { namedColours } from '../../fields/colour.js';
import { ROLES } from '../../fields/disposition.js';
import {
  CHROMATICITY_SCALE,
  FIELD_ORDERS,
  LUMINANCE_SCALE,
  lightLevelSideData,
  masteringSideData,
  reduced,
} from '../../fields/picture.js';
import { type DeclaredTrack, MAX_PADDING_SECONDS } from './probe.js';

const KINDS = new Map<string, StreamKind>([
  ['vide', 'video'],
  ['soun', 'audio'],
  ['sbtl', 'subtitle'],
  ['subt', 'subtitle'],
  ['text', 'subtitle'],
  ['clcp', 'subtitle'],
]);

/** QuickTime may give a language by its number on the classic Mac OS. */
const MAC_LANGUAGES: Record<number, string> = {
  ...`eng fra deu ita nld swe spa dan por nor heb jpn ara fin ell isl mlt tur hrv zho urd hin tha
      kor lit pol hun est lav sme fao fas rus zho nld gle sqi ron ces slk slv yid srp mkd bul ukr
      bel uzb kaz aze aze hye kat ron kir tgk tuk mon mon pus kur kas snd bod nep san mar ben asm
      guj pan ori mal kan tam tel sin mya khm lao vie ind tgl msa msa amh tir orm som swa kin run
      nya mlg epo`.split(/\s+/),
  128: 'cym',
  129: 'eus',
  130: 'cat',
};

/** Boxes that say how to show or play a track, and that are stored as they are, in its `boxes`. */
const KEPT_BOXES = /^(chan|chnl|SA3D|gama|clap|amve|cclv|dv[cvw]C|st3d|sv3d|vexu|hfov|SmDm|CoLL)$/;

function languageOf(mdhd: Buffer): string | undefined {
  const packed = mdhd.readUInt16BE(clockOf(mdhd).next);
  if (packed < 0x400) return MAC_LANGUAGES[packed];
  const code = String.fromCharCode(...[10, 5, 0].map((shift) => 0x60 + ((packed >> shift) & 31)));
  return /^[a-z]{3}$/.test(code) ? code : undefined;
}

/** Whether an edit list does more than set the start, which is all that an import keeps of it. */
export function rearranges(trak: Buffer, mvhd: Buffer | undefined): boolean {
  const [elst, mdhd] = [bodyAt(trak, 'edts/elst'), bodyAt(trak, 'mdia/mdhd')];
  if (!elst || !mdhd || !mvhd) return false;
  const width = elst[0] === 1 ? 8 : 4;
  const field = (at: number) =>
    width === 8 ? Number(elst.readBigInt64BE(at)) : elst.readInt32BE(at);
  const edits = [];
  for (let at = 8; at + 2 * width + 4 <= elst.length; at += 2 * width + 4) {
    edits.push({
      length: field(at),
      from: field(at + width),
      rate: elst.readInt32BE(at + 2 * width),
    });
  }
  const [edit, ...others] = edits.filter(({ from }) => from !== -1);
  if (!edit) return false;
  const media = clockOf(mdhd);
  const hidden = media.seconds - edit.from / media.scale - edit.length / clockOf(mvhd).scale;
  return (
    others.length > 0 || edit.rate !== 0x10000 || (edit.length > 0 && hidden > MAX_PADDING_SECONDS)
  );
}

/** The types of the boxes in a track's user data, other than its title and its role. */
export function otherTags(trak: Buffer): string[] {
  const types = bodiesAt(trak, 'udta')
    .flatMap(boxesIn)
    .map(({ type }) => type);
  return types.filter((type) => !['name', '©nam', 'kind', 'free'].includes(type));
}

function masteringIn(mdcv: Buffer) {
  // The box has green, blue, red and white, then the most light and the least.
  const chromaticities = [4, 5, 0, 1, 2, 3, 6, 7].map(
    (nth) => mdcv.readUInt16BE(2 * nth) / CHROMATICITY_SCALE,
  );
  const luminances = [20, 16].map((at) => mdcv.readUInt32BE(at) / LUMINANCE_SCALE);
  return masteringSideData({ chromaticities, luminances });
}

function coloursIn(colr: Buffer): CodecParameters {
  const hasRange = colr.toString('latin1', 0, 4) === 'nclx' && colr.length > 10;
  return namedColours({
    color_primaries: colr.readUInt16BE(4),
    color_trc: colr.readUInt16BE(6),
    color_space: colr.readUInt16BE(8),
    color_range: hasRange ? 1 + (colr.readUInt8(10) >> 7) : undefined,
  });
}

/** What the boxes in a sample entry add to a demuxer's account of the track. */
function entryFields(handler: string, entry: Box): Pick<DeclaredTrack, 'codecpar' | 'fields'> {
  const codecpar: CodecParameters = {};
  const sideData: Record<string, Buffer> = {};
  const boxes: Record<string, Buffer> = {};
  const fieldBytes = entryFieldBytes(handler, entry.body);
  for (const { type, body } of boxesIn(entry.body.subarray(fieldBytes))) {
    const is = (wanted: string, length: number) => type === wanted && body.length >= length;
    const shape = is('pasp', 8) && reduced(body.readUInt32BE(0), body.readUInt32BE(4));
    if (shape) codecpar.sample_aspect_ratio = shape;
    if (is('fiel', 2))
      codecpar.field_order = keyFor(FIELD_ORDERS, body[0] === 1 ? 0 : body[1] || -1);
    if (is('mdcv', 24)) Object.assign(sideData, masteringIn(body));
    if (is('clli', 4))
      Object.assign(sideData, lightLevelSideData(body.readUInt16BE(0), body.readUInt16BE(2)));
    if (is('colr', 10) && /^ncl/.test(body.toString('latin1', 0, 3)))
      Object.assign(codecpar, coloursIn(body));
    else if (is('colr', 10)) sideData.ICC_PROFILE = Buffer.from(body.subarray(4));
    if (is('chan', 16)) {
      const channels =
        fieldBytes === 64 ? entry.body.readUInt32BE(40) : entry.body.readUInt16BE(16);
      Object.assign(codecpar, layoutFields(maskOfChan(body), channels));
    }
    if (KEPT_BOXES.test(type)) boxes[type] = Buffer.from(body);
  }
  const fields = Object.entries({ side_data: sideData, boxes });
  return {
    codecpar,
    fields: Object.fromEntries(fields.filter(([, all]) => Object.keys(all).length > 0)),
  };
}

/** A track's sample entries. Demuxers describe it by the first. */
export const entriesOf = (trak: Buffer): Box[] =>
  boxesIn(bodyAt(trak, 'mdia/minf/stbl/stsd')?.subarray(8));

export function declaredTrack(trak: Buffer): DeclaredTrack {
  const handler = handlerOf(trak);
  const kind = KINDS.get(handler) ?? 'data';
  const [entry] = entriesOf(trak);
  const mdhd = bodyAt(trak, 'mdia/mdhd');
  const roles = bodiesAt(trak, 'udta/kind').map(
    (body) => body.toString('latin1', 4).split('\0')[1],
  );
  const flags = Object.keys(ROLES).filter((flag) => roles.includes(ROLES[flag]));
  const id = entry?.type ?? '';
  return {
    kind,
    id,
    codec: id,
    language: mdhd && languageOf(mdhd),
    disposition: Object.fromEntries(flags.map((flag) => [flag, true])),
    ...(entry && (kind === 'video' || kind === 'audio') && entryFields(handler, entry)),
  };
}
