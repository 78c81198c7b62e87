/** An answer of the server that is an error. */
export class Refusal extends Error {
  /** @param {{ code: string, message: string }} error */
  constructor({ code, message }) {
    super(message);
    this.code = code;
  }
}

/** @param {unknown} error @param {string} code */
export const hasCode = (error, code) => error instanceof Refusal && error.code === code;

/** @param {unknown} error */
export const reasonOf = (error) =>
  error instanceof Refusal ? error.message : 'The server cannot be reached.';

/** The path of something of an item's. @param {string} name @param {string} rest */
export function pathOf(name, rest) {
  return `beams/${/^\.\.?$/.test(name) ? `=${name}` : encodeURIComponent(name)}${rest}`;
}

/** The link that opens an item in this page. @param {string} name */
export const linkTo = (name) => `#/${encodeURIComponent(name)}`;

/** @param {string} path @param {RequestInit} init */
export async function request(path, init) {
  const response = await fetch(path, init);
  if (!response.ok) throw new Refusal((await response.json()).error);
  return response;
}

/**
 * @template T
 * @param {string} path
 * @param {AbortSignal} signal
 * @returns {Promise<T>}
 */
export async function get(path, signal) {
  return (await request(path, { signal })).json();
}

/** Trades the token for a cookie, which the player and links send by themselves. @param {string} token */
export async function signIn(token) {
  await request('session', { method: 'POST', headers: { authorization: `Bearer ${token}` } });
}
