import { ActivePolicy } from '@lintel/policy';
import { Injectable } from '@nestjs/common';
import { RouteTable } from '../routing/route-table';
import type { OpenApiDocument } from './openapi';

/** The OpenAPI document of this server's routes. Neither it nor the code that makes it is loaded until it is asked for. */
@Injectable()
export class ApiDescription {
  private made: Promise<OpenApiDocument> | undefined;

  constructor(
    private readonly table: RouteTable,
    private readonly policy: ActivePolicy,
  ) {}

  async document(serverUrl: string): Promise<OpenApiDocument> {
    this.made ??= import('./document').then(({ documentOf }) => documentOf(this.table.routes, this.policy.defaults));
    return { ...(await this.made), servers: [{ url: serverUrl }] };
  }
}
