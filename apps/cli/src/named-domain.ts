import { SetupError } from '@lintel/core';
import { type Domain, DomainReader } from '@lintel/resource';
import type { INestApplicationContext } from '@nestjs/common';

export async function namedDomain(application: INestApplicationContext, name: string): Promise<Domain> {
  const domain = await application.get(DomainReader).findByName(name);
  if (!domain) throw new SetupError(`Invalid domain name: no domain is named ${JSON.stringify(name)}.`);
  return domain;
}

export async function domainByIdOrName(application: INestApplicationContext, given: string): Promise<Domain> {
  return (await application.get(DomainReader).find(given)) ?? namedDomain(application, given);
}
