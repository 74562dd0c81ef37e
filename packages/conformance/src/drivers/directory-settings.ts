import type { TestDirectory } from '@lintel/testing';
import type { Settings } from '../harness';

export const DIRECTORY_SECTIONS = ['identity', 'resource', 'role', 'assignment', 'catalog', 'token'];

/** The configuration of docs/ldap-storage.md, with the drivers of these sections on the directory. */
export function directorySettings({ settings }: TestDirectory, sections = DIRECTORY_SECTIONS): Settings {
  const drivers: Settings = Object.fromEntries(sections.map((section) => [section, { driver: 'ldap' }]));
  const patience = { connection_timeout: 30, pool_connection_timeout: 30 };
  return {
    ...drivers,
    token: { ...drivers.token, provider: 'opaque' },
    ldap: { ...settings, ...patience, page_size: 500, user_enabled_emulation: true },
  };
}
