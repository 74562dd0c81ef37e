import { Caches, dependsOn } from '@lintel/changes';
import { Injectable } from '@nestjs/common';
import type { DomainConfig } from './domain-config';
import { DOMAIN_CONFIG } from './domain-config.events';
import { DomainConfigStore } from './domain-config.store';

@Injectable()
export class DomainConfigReader {
  private readonly byDomain = this.caches.create<DomainConfig>();

  constructor(
    private readonly store: DomainConfigStore,
    private readonly caches: Caches,
  ) {}

  /** With the sensitive settings: only `shownSettings` may leave the process. */
  of(domainId: string): Promise<DomainConfig> {
    return this.byDomain.get(domainId, () => {
      dependsOn(DOMAIN_CONFIG.topic(domainId));
      return this.store.read(domainId);
    });
  }
}
