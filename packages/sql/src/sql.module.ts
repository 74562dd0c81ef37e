import { provideOptions } from '@lintel/config';
import { Global, Module } from '@nestjs/common';
import { Database } from './database';
import { DatabaseOptions } from './database.options';
import { SqlDatabase } from './sql-database';

@Global()
@Module({
  providers: [
    provideOptions(DatabaseOptions),
    {
      provide: Database,
      inject: [DatabaseOptions],
      useFactory: (options: DatabaseOptions) => new SqlDatabase(options),
    },
  ],
  exports: [Database, DatabaseOptions],
})
export class SqlModule {}
