export { type RunningServer, serve } from './server/listen.js';
export type { ServeOptions, ServerOptions } from './server/options.js';
export { beamstoreServer } from './server/plugin.js';
