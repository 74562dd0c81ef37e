import { Injectable } from '@nestjs/common';
import { TokenOptions } from '../token.options';
import type { ActiveScope } from './active-scopes';

@Injectable()
export class AdminProject {
  constructor(private readonly options: TokenOptions) {}

  /** Undefined if no admin project is configured. */
  is({ project, domain }: ActiveScope): boolean | undefined {
    const { adminProjectName, adminProjectDomainName } = this.options;
    if (!adminProjectName || !adminProjectDomainName) return undefined;
    return project?.name === adminProjectName && domain?.name === adminProjectDomainName;
  }
}
