import type { JsonObject } from '@lintel/core';
import type { FastifyReply } from 'fastify';

export type ReplyHeaders = Readonly<Record<string, string | string[]>>;

/** For a handler that needs its own status, headers or bytes. Others just return the body. */
export class Reply {
  constructor(
    readonly status: number,
    /** Bytes are sent as they are: as JSON, unless the headers give another `content-type`. */
    readonly body?: JsonObject | Buffer,
    readonly headers: ReplyHeaders = {},
  ) {}

  send(reply: FastifyReply): void {
    const { status, body, headers } = this;
    reply.code(status).header('vary', 'X-Auth-Token').header('x-openstack-request-id', reply.request.id);
    if (body) reply.header('content-type', 'application/json');
    reply.headers(headers).send(!body || Buffer.isBuffer(body) ? body : Buffer.from(JSON.stringify(body)));
  }
}
