// `npm start`: sets up, then runs the command with any arguments, or else a short tour.

import { setUpToRun } from './stages.mjs';

setUpToRun();

if (process.argv.length > 2) {
  // npm runs scripts in the package's folder, but paths were typed for the one the user is in.
  process.chdir(process.env.INIT_CWD ?? '.');
  await import('../dist/cli/bin.js');
} else {
  await import('./tour.mjs');
}
