import { provideDriver, provideOptions } from '@lintel/config';
import { Module } from '@nestjs/common';
import { DomainReader } from './domains/domain.reader';
import { ResourceDriver } from './drivers/resource.driver';
import { SqlResourceDriver } from './drivers/sql/sql-resource.driver';
import { CreateProjectHandler } from './projects/create-project';
import { DeleteProjectHandler } from './projects/delete-project';
import { ProjectNames } from './projects/project-names';
import { ProjectReader } from './projects/project.reader';
import { TagProjectHandler } from './projects/tag-project';
import { UpdateProjectHandler } from './projects/update-project';
import { ResourceOptions } from './resource.options';
import { ResourcePolicy } from './resource.policy';

@Module({
  providers: [
    provideOptions(ResourceOptions),
    provideDriver(ResourceDriver, ResourceOptions.declarations.driver, { sql: SqlResourceDriver }),
    ResourcePolicy,
    DomainReader,
    ProjectNames,
    ProjectReader,
    CreateProjectHandler,
    DeleteProjectHandler,
    TagProjectHandler,
    UpdateProjectHandler,
  ],
  exports: [DomainReader, ProjectReader, ResourceOptions],
})
export class ResourceModule {}
