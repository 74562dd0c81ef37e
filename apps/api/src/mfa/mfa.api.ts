import type { Provider } from '@nestjs/common';
import { DomainMfaRoutes } from './domain-mfa.routes';
import { SelfServiceRoutes } from './self-service.routes';
import { UserMfaRoutes } from './user-mfa.routes';

export const mfaApi: Provider[] = [DomainMfaRoutes, SelfServiceRoutes, UserMfaRoutes];
