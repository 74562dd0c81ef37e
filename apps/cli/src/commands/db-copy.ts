import { existsSync } from 'node:fs';
import { CredentialOptions } from '@lintel/credential';
import { Database } from '@lintel/sql';
import { FernetTokenOptions, JwsTokenOptions } from '@lintel/token';
import { type CopiedTable, copyDatabase } from '@lintel/upgrade';
import { Option } from 'commander';
import { storageRoot, withApplication } from '../application';
import { managedSite } from '../site';
import type { CommandDefinition } from './command';

export const dbCopy: CommandDefinition<{ readonly to: string; readonly json?: boolean }> = {
  name: 'db copy',
  summary: 'Copy every record into an empty SQLite, PostgreSQL or MariaDB database, and verify each table.',
  example: 'lintel db copy --to postgresql://lintel:secret@db.example.com/lintel',
  flags: [
    new Option('--to <url>', 'the target, written as for [database] connection')
      .env('LINTEL_COPY_TO')
      .makeOptionMandatory(),
    new Option('--json', 'print the result as JSON'),
  ],
  async run({ to, json }, globals) {
    const { configuration, dataFolder } = managedSite(globals);
    const show = ({ table, rows }: CopiedTable): void => console.log(`${String(rows).padStart(10)}  ${table}`);
    const { copied, leftOut, laterChanges } = await withApplication(storageRoot(configuration), (application) =>
      copyDatabase(application.get(Database), to, json ? undefined : show),
    );
    for (const table of leftOut)
      console.error(`The table ${table} is neither Keystone's nor Lintel's, and was left out.`);
    if (laterChanges > 0) {
      console.error(
        `The source is in use, and has had ${laterChanges} changes that the copy lacks. ` +
          'Before you switch, stop its servers and copy again into a new database.',
      );
    }
    if (json) {
      console.log(JSON.stringify({ tables: copied, left_out: leftOut, later_changes: laterChanges }, undefined, 2));
      return;
    }
    const rows = copied.reduce((sum, table) => sum + table.rows, 0);
    console.log(`Copied and verified ${rows} rows in ${copied.length} tables.`);
    console.log('To switch, set [database] connection to the target, and keep the same keys.');
    if (!dataFolder) return;
    console.log('The data folder is then no longer read, so also set:');
    console.log(`  [fernet_tokens] key_repository = ${new FernetTokenOptions(configuration).keyRepository}`);
    console.log(`  [credential] key_repository = ${new CredentialOptions(configuration).keyRepository}`);
    const { privateKeyRepository, publicKeyRepository } = new JwsTokenOptions(configuration);
    if (!existsSync(publicKeyRepository)) return;
    console.log(`  [jwt_tokens] jws_private_key_repository = ${privateKeyRepository}`);
    console.log(`  [jwt_tokens] jws_public_key_repository = ${publicKeyRepository}`);
  },
};
