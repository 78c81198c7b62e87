// The server answers ./hls.js from the installed package.
export { default } from 'hls.js';
