import { matching } from '@lintel/core';
import { type Group, GroupReader, type User, UserReader } from '@lintel/identity';
import { Option } from 'commander';
import { manage } from '../manage';
import { namedDomain } from '../named-domain';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const mappingPopulate: CommandDefinition<{ readonly domainName: string }> = {
  name: 'mapping_populate',
  summary: "Give every user and group of a domain's directory its public id, ahead of first use.",
  example: 'lintel --config-file keystone.conf mapping_populate --domain-name corp',
  flags: [new Option('--domain-name <name>', 'the domain whose directory is read').makeOptionMandatory()],
  async run({ domainName }, globals) {
    await manage(managedSite(globals), async (application) => {
      const { id: domainId } = await namedDomain(application, domainName);
      const users = await application.get(UserReader).list(matching<User>({ domainId }));
      const groups = await application.get(GroupReader).list(matching<Group>({ domainId }));
      console.log(`Users with a public id: ${users.length}. Groups: ${groups.length}.`);
    });
  },
};
