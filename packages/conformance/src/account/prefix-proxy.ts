import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';

const PREFIX = '/identity';

/** A front web server that has Lintel under a path, and nothing elsewhere. */
export class PrefixProxy {
  state: 'working' | 'bad gateway' | 'down' = 'working';

  private readonly server = createServer((incoming, reply) => {
    const { method, headers, url = '' } = incoming;
    if (this.state === 'down') return reply.destroy();
    if (this.state === 'bad gateway') return reply.writeHead(502, { 'content-type': 'text/html' }).end('<h1>502</h1>');
    if (!url.startsWith(`${PREFIX}/`)) return reply.writeHead(404).end();
    const onward = request(this.root + url.slice(PREFIX.length), { method, headers, agent: false }, (answer) =>
      answer.pipe(reply.writeHead(answer.statusCode!, answer.headers)),
    );
    incoming.pipe(onward.on('error', () => reply.destroy()));
  });

  private constructor(private readonly root: string) {}

  static async before(root: string): Promise<PrefixProxy> {
    const proxy = new PrefixProxy(root);
    await once(proxy.server.listen(0, '127.0.0.1'), 'listening');
    return proxy;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${PREFIX}`;
  }

  close(): void {
    this.server.close().closeAllConnections();
  }
}
