import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';

export interface TestRun {
  /** Is removed when the run ends. */
  readonly folder: string;
  /** The process that no server may outlive. */
  readonly owner: string;
}

export function testRun(): TestRun {
  const { LINTEL_TEST_FOLDER: folder, LINTEL_TEST_OWNER: owner } = process.env;
  if (folder === undefined || owner === undefined)
    throw new Error("Run this through the project's Jest configuration.");
  return { folder, owner };
}

/** A new folder that goes when the run ends, and that the OpenStack programs can see. */
export function temporaryFolder(prefix = 'folder'): string {
  return mkdtempSync(join(testRun().folder, `${prefix}-`));
}
