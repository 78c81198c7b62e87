import type { IncomingHttpHeaders } from 'node:http';

/** What the requests of all frameworks have. Annotate a callback's parameter to get at more. */
export interface HttpRequest {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  ip?: string | undefined;
}
