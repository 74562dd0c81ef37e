import { onDeleting, Reactions } from '@lintel/changes';
import { Injectable } from '@nestjs/common';
import { DOMAIN } from '../domains/domain.events';
import { DOMAIN_CONFIG } from './domain-config.events';
import { DomainConfigStore } from './domain-config.store';

@Injectable()
export class DomainConfigReactions extends Reactions {
  readonly reactions = [
    onDeleting(DOMAIN, async ({ id }, change) => {
      change.touch(...DOMAIN_CONFIG.topicsOf({ domainId: id }));
      await this.store.forget(id);
    }),
  ];

  constructor(private readonly store: DomainConfigStore) {
    super();
  }
}
