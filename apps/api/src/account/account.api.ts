import { provideOptions } from '@lintel/config';
import { AccountOptions } from './account.options';
import { AccountRoutes } from './account.routes';

export const accountApi = [provideOptions(AccountOptions), AccountRoutes];
