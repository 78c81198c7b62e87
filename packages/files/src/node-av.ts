// Everything that needs node-av, which is loaded by the first call that uses it.

export { fromFrame, toFrame } from './ffmpeg/frames.js';
export { importAnyFile, importWithFfmpeg } from './ffmpeg/import-calls.js';
export { fromPacket, toPacket } from './ffmpeg/packets.js';
export type { AvCodecParameters, AvFrame, AvPacket, AvStream } from './ffmpeg/shapes.js';
export { fromCodecParameters, fromStream, toCodecParameters, toStream } from './ffmpeg/streams.js';
