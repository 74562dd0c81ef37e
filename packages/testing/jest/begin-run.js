// Starts nothing: it names the folder in which the first test that needs a server starts it for all the others.
import { chmodSync, mkdtempSync } from 'node:fs';

export default function beginRun() {
  // The OpenStack programs see no folder but /tmp, and PostgreSQL runs as another user.
  const folder = mkdtempSync('/tmp/lintel-test-');
  chmodSync(folder, 0o711);
  process.env.LINTEL_TEST_FOLDER = folder;
  process.env.LINTEL_TEST_OWNER = String(process.pid);
}
