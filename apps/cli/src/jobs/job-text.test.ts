import type { JobRun } from '@lintel/jobs';
import { runDetails } from './job-text';

test("a user's name in a note can neither steer the terminal nor reverse the line", () => {
  const notes = ['ann\u001B[2J\u202E is gone'];
  const run = { parameters: {}, counts: {}, id: 'r', state: 'running', done: 0, total: null, createdAt: new Date(0) };
  expect(runDetails({ ...run, notes } as unknown as JobRun)).toMatch(/^Note +ann\uFFFD\[2J\uFFFD is gone$/m);
});
