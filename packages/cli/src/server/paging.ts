import { type Answer, type Call, json } from './exchange.js';
import { invalidArgument } from './options.js';

/** As Content Beam clients expect. */
const DEFAULT_LIMIT = 10;
const MAX_LIMIT = 10_000;

function countIn({ query }: Call, name: string, least: number, most: number): number | undefined {
  const given = query.get(name);
  if (given === null) return undefined;
  if (/^\d+$/.test(given) && Number(given) >= least && Number(given) <= most) return Number(given);
  throw invalidArgument(`${name} must be a whole number from ${least} to ${most}.`);
}

/** The page that a query asks for. `skip` names the parameter that says where it starts. */
export function pageIn(call: Call, skip: 'start' | 'offset') {
  const offset = countIn(call, skip, 0, 2 ** 48) ?? 0;
  const limit = countIn(call, 'limit', 1, MAX_LIMIT) ?? DEFAULT_LIMIT;
  return {
    /** One more than the page, to learn whether another follows. */
    range: { offset, limit: limit + 1 },
    answer(found: readonly unknown[]): Answer {
      if (found.length <= limit) return json(found);
      const next = new URLSearchParams(call.query);
      next.set(skip, String(offset + limit));
      return json(found.slice(0, limit), 200, { link: `<?${next}>; rel="next"` });
    },
  };
}
