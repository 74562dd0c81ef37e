import type { WithExtra } from '@lintel/core';

export interface Group extends WithExtra {
  readonly id: string;
  readonly name: string;
  readonly domainId: string;
  readonly description: string | null;
}

export type GroupPatch = Partial<Omit<Group, 'id'>>;

export type GroupDraft = GroupPatch & Pick<Group, 'name' | 'domainId'>;

export function newGroup(id: string, { name, domainId, description = '', extra = {} }: GroupDraft): Group {
  return { id, name, domainId, description, extra };
}
