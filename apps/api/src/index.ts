export { ApiModule } from './api.module';
export { createHttpServer } from './http/http-server';
export { ApiOptions } from './api.options';
export { TlsOptions } from './tls/tls.options';
export { Health } from './health/health';
export { ApiDescription } from './openapi/api-description';
export { Rehearsal, type Rehearsed } from './routing/rehearsal';
