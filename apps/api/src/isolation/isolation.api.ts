import { Confinement } from './confinement';
import { Holdings } from './holdings';
import { Realms } from './realms';

export const isolationApi = [Confinement, Holdings, Realms];
