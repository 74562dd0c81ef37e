import { randomUUID } from 'node:crypto';
import type { DynamicModule, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { Router } from '../routing/router';
import { ErrorFilter } from './error.filter';

/** Builds the API over a root module that imports `ApiModule`. It is ready to listen, and has no port open yet. */
export async function createHttpServer(root: Type | DynamicModule): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    skipMiddie: true,
    exposeHeadRoutes: false,
    genReqId: () => `req-${randomUUID()}`,
    requestTimeout: 30_000,
    return503OnClosing: false,
    // The pipeline reads the query itself.
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 16_384, querystringParser: () => ({}) },
    frameworkErrors: (error: unknown, _request: unknown, reply: FastifyReply) =>
      app.get(ErrorFilter).answer(error, reply),
  });
  const app: NestFastifyApplication = await NestFactory.create(root, adapter, {
    bodyParser: false,
    logger: false,
    abortOnError: false,
  });
  try {
    app.useGlobalFilters(app.get(ErrorFilter));
    await app.init();
    app.get(Router).mount(adapter.getInstance());
    return app;
  } catch (error) {
    await app.close();
    throw error;
  }
}
