import { OutsideDrivers, provideOptions } from '@lintel/config';
import type { Provider } from '@nestjs/common';
import { ExternalLogin } from './external-login';
import { ExternalMethod, KerberosMethod } from './external.methods';
import { ExternalOptions } from './external.options';
import { LoginModules } from './login-modules';
import { RemoteUsers } from './remote-users';

export const externalProviders: Provider[] = [
  provideOptions(ExternalOptions),
  ExternalLogin,
  ExternalMethod,
  KerberosMethod,
  LoginModules,
  OutsideDrivers,
  RemoteUsers,
];
