import { provideOptions } from '@lintel/config';
import type { Provider } from '@nestjs/common';
import { ClientConnections } from '../tls/client-connections';
import { TlsFiles } from '../tls/tls-files';
import { TlsListener } from '../tls/tls-listener';
import { TlsGaps } from '../tls/tls.gaps';
import { TlsOptions } from '../tls/tls.options';
import { FrontEnd } from './front-end';
import { ProxyOptions } from './proxy.options';

export const frontEndApi: Provider[] = [
  TlsGaps,
  provideOptions(ProxyOptions),
  provideOptions(TlsOptions),
  ClientConnections,
  FrontEnd,
  TlsFiles,
  TlsListener,
];
