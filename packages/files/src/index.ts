export type { Container } from './containers.js';
export { exportFile } from './export/export-file.js';
export { HlsPackager } from './hls/hls-packager.js';
export { importFile } from './import/import-file.js';
export { importLive } from './live/import-live.js';
export type * from './options.js';
export type * from './record/options.js';
export { record } from './record/record.js';
