import { Module } from '@nestjs/common';
import { Schema } from './schema';

@Module({ providers: [Schema], exports: [Schema] })
export class UpgradeModule {}
