import { isInstalled } from '../../scripts/tools.mjs';

// For `describe.skipIf`. `npm test` names what was skipped, and fails on it when CI is set.
export const noRedis = !isInstalled('redis-server');
export const noFfmpeg = !isInstalled('ffmpeg');
export const noMkvmerge = !isInstalled('mkvtoolnix');
export const noChromium = !isInstalled('chromium');

/** For `it.runIf`. When CI is set the test runs anyway, and fails for what it lacks. */
export const orInCi = (isPossible) => isPossible || Boolean(process.env.CI);
