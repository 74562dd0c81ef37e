import { DirectoryCheck } from '@lintel/identity';
import { DomainReader, ResourceOptions } from '@lintel/resource';
import { Option } from 'commander';
import { manage } from '../manage';
import { namedDomain } from '../named-domain';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const ldapCheck: CommandDefinition<{ readonly domain?: string; readonly user?: string }> = {
  name: 'ldap check',
  summary: "Connect to a domain's directory, bind, search, and show how its entries map to users and groups.",
  example: 'lintel --config-file keystone.conf ldap check --domain corp --user alice',
  flags: [
    new Option('--domain <name or id>', 'the domain whose directory is tried (default: the default domain)'),
    new Option('--user <name>', 'also look this user up, with their groups'),
  ],
  async run({ domain, user }, globals) {
    await manage(managedSite(globals), async (application) => {
      const domainId =
        domain === undefined
          ? application.get(ResourceOptions).defaultDomainId
          : ((await application.get(DomainReader).find(domain)) ?? (await namedDomain(application, domain))).id;
      for await (const line of application.get(DirectoryCheck).run(domainId, user)) console.log(line);
    });
  },
};
