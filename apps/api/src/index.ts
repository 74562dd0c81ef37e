export { ApiModule } from './api.module';
export { createHttpServer } from './http/http-server';
