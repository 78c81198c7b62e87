// The build copies ./hls.js from that package.
export { default } from 'hls.js';
