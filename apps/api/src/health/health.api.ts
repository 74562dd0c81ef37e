import { provideOptions } from '@lintel/config';
import type { Provider } from '@nestjs/common';
import { Health } from './health';
import { HealthOptions } from './health.options';
import { HealthRoutes } from './health.routes';

export const healthApi: readonly Provider[] = [provideOptions(HealthOptions), Health, HealthRoutes];
