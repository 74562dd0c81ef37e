// Asks each server's supervisor to stop it, and waits until all have.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export default async function endRun() {
  const folder = process.env.LINTEL_TEST_FOLDER;
  writeFileSync(join(folder, 'stop'), '');
  const running = () => readdirSync(folder).filter((name) => name.endsWith('.running'));
  for (let tries = 0; running().length > 0; tries++) {
    if (tries > 1200) throw new Error(`These servers in ${folder} did not stop: ${running().join(', ')}`);
    await setTimeout(50);
  }
  rmSync(folder, { recursive: true, force: true });
}
