import type { RequestListener } from 'node:http';
import type { DynamicModule, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { ApiOptions } from '../api.options';
import { RequestMetrics } from '../metrics/request.metrics';
import { Router } from '../routing/router';
import { createTlsServer, TlsListener } from '../tls/tls-listener';
import type { TlsOptions } from '../tls/tls.options';
import { Cors } from './cors';
import { ErrorFilter } from './error.filter';
import { timeOutSlowClients } from './slow-clients';
import { newRequestId, refuseUnreadable } from './unreadable-request';

const TIMEOUTS = { keepAliveTimeout: 72_000 };

/** Builds the API over a root module that imports `ApiModule`. It is ready to listen, and has no port open yet. */
export async function createHttpServer(root: Type | DynamicModule, tls?: TlsOptions): Promise<NestFastifyApplication> {
  const secure = tls && createTlsServer(tls, TIMEOUTS);
  const adapter = new FastifyAdapter({
    skipMiddie: true,
    exposeHeadRoutes: false,
    genReqId: newRequestId,
    clientErrorHandler: refuseUnreadable,
    ...TIMEOUTS,
    ...(secure && { serverFactory: (handler: RequestListener) => secure.on('request', handler) }),
    return503OnClosing: false,
    // The pipeline reads the query itself.
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 16_384, querystringParser: () => ({}) },
    frameworkErrors: (error: unknown, _request: unknown, reply: FastifyReply) =>
      app.get(ErrorFilter).answer(error, reply),
  });
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Nest does not export this class
  const app: NestFastifyApplication = await NestFactory.create(root, adapter, {
    bodyParser: false,
    logger: false,
    abortOnError: false,
  });
  try {
    app.useGlobalFilters(app.get(ErrorFilter));
    await app.init();
    const { server } = adapter.getInstance();
    // Their size is bounded. Past a count, Node.js would drop the last ones, which are those that a proxy added.
    server.maxHeadersCount = 0;
    timeOutSlowClients(server, app.get(ApiOptions));
    app.get(RequestMetrics).attach(adapter.getInstance());
    app.get(Cors).attach(adapter.getInstance());
    if (secure) app.get(TlsListener).attach(secure, adapter.getInstance());
    app.get(Router).mount(adapter.getInstance());
    return app;
  } catch (error) {
    await app.close();
    throw error;
  }
}
