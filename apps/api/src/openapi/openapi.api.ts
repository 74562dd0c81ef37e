import type { Provider } from '@nestjs/common';
import { ApiDescription } from './api-description';
import { OpenApiRoutes } from './openapi.routes';

export const openApiApi: Provider[] = [ApiDescription, OpenApiRoutes];
