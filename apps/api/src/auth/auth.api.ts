import type { Provider } from '@nestjs/common';
import { Authenticator } from '../routing/authenticator';
import { AvailableScopeRoutes } from './available-scope.routes';
import { LoginRoutes } from './login.routes';
import { RetiredPkiRoutes } from './retired-pki.routes';
import { RevocationRoutes } from './revocation.routes';
import { TokenAuthenticator } from './token-authenticator';
import { TokenReply } from './token-reply';
import { TokenRoutes } from './token.routes';

export const authApi: Provider[] = [
  { provide: Authenticator, useClass: TokenAuthenticator },
  AvailableScopeRoutes,
  LoginRoutes,
  RetiredPkiRoutes,
  RevocationRoutes,
  TokenReply,
  TokenRoutes,
];
