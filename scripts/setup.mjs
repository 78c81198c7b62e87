// `npm run build`, and the first step of the other scripts.

import { setUpAll } from './stages.mjs';

setUpAll();
