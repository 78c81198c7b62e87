import { once } from 'node:events';
import { Relations } from '@beamstore/core';
import { Command, Option } from 'commander';
import type { Session } from '../session.js';

interface Options {
  port?: number;
  host?: string;
  write?: boolean;
  token?: string;
  allowHost?: string[];
}

async function run({ output, signal, withStore }: Session, options: Options): Promise<void> {
  // Only this command pays for loading Fastify.
  const { serve } = await import('../server/listen.js');
  const { port, host, write, token, allowHost: allowedHosts } = options;
  // The folder is made now, so that what is imported while the server runs shows up in it.
  await withStore('create', async (media, site) => {
    const stores = { media, relations: new Relations(site) };
    // A store that is out of reach should fail the command, not each request.
    await stores.media.list({ limit: 1 });
    const { url, close } = await serve({ ...stores, port, host, write, token, allowedHosts });
    const terms = `${write ? 'writable' : 'read-only'}${token ? ', with a token' : ''}`;
    output.result({ url }, [`Serving ${url} (${terms}). Ctrl-C stops it.`]);
    if (!signal.aborted) await once(signal, 'abort');
    await close();
  });
}

export function serveCommand(session: Session): Command {
  return new Command('serve')
    .description('see and play the items in a browser, and serve them over HTTP')
    .option('-p, --port <port>', 'the port; 0 picks a free one (default: 7420)', (text) =>
      /^\d+$/.test(text) ? Number(text) : Number.NaN,
    )
    .option(
      '--host <address>',
      'where to listen; any but loopback needs a token (default: 127.0.0.1)',
    )
    .option('--write', 'take POST and PUT; needs a token')
    .addOption(new Option('--token <token>', 'what clients must send').env('BEAMSTORE_TOKEN'))
    .option(
      '--allow-host <name>',
      'a name that clients reach this server by; may be repeated',
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .action((options: Options) => run(session, options));
}
