import { ResourceModule } from '@lintel/resource';
import { Module } from '@nestjs/common';
import { AdminProject } from './admin-project';
import { Bootstrapper } from './bootstrapper';

@Module({ imports: [ResourceModule], providers: [AdminProject, Bootstrapper] })
export class BootstrapModule {}
