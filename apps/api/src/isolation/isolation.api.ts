import { Confinement } from './confinement';
import { Holdings } from './holdings';
import { IsolationGaps } from './isolation.gaps';
import { Realms } from './realms';

export const isolationApi = [Confinement, Holdings, IsolationGaps, Realms];
