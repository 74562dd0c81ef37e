import type { JsonObject } from '@lintel/core';
import { type Mapping, MappingReader } from '@lintel/federation';
import { Injectable } from '@nestjs/common';
import { FederationResource } from './federation-resource';

@Injectable()
export class MappingResource extends FederationResource<Mapping> {
  constructor(private readonly mappings: MappingReader) {
    super({ member: 'mapping', collection: 'mappings' });
  }

  find(id: string): Promise<Mapping | undefined> {
    return this.mappings.find(id);
  }

  fields({ id, rules, schemaVersion }: Mapping): JsonObject {
    return { id, rules, schema_version: schemaVersion };
  }
}
