import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Deployment, LintelProcess, type Outcome, REPOSITORY } from '../../src/harness';

/** Under node_modules, from where it finds the third-party packages. */
const NEXT_FOLDER = join(REPOSITORY, 'node_modules/.cache/next-release');

export interface Build {
  readonly version: string;
  readonly program: string;
}

export const PREVIOUS: Build = {
  version: JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8')).version,
  program: join(REPOSITORY, 'dist/lintel.js'),
};

export const NEXT: Build = { version: '99.0.0', program: join(NEXT_FOLDER, 'lintel.js') };

export function buildNextRelease(): void {
  const script = join(REPOSITORY, 'packages/conformance/drills/upgrade/next-release/build.js');
  execFileSync(process.execPath, [script, NEXT_FOLDER, NEXT.version], { stdio: 'inherit' });
}

/** One release's `lintel`, on a deployment's keystone.conf. */
export class Installation {
  private readonly started: LintelProcess[] = [];

  constructor(
    private readonly deployment: Deployment,
    private readonly build: Build,
  ) {}

  start(...args: string[]): LintelProcess {
    const { configFile, folder: cwd } = this.deployment;
    this.started.push(new LintelProcess(['--config-file', configFile, ...args], { cwd, program: this.build.program }));
    return this.started.at(-1)!;
  }

  run(...args: string[]): Promise<Outcome> {
    return this.start(...args).ended;
  }

  async succeed(...args: string[]): Promise<Outcome> {
    const outcome = await this.run(...args);
    expect(outcome).toEqual({ ...outcome, code: 0 });
    return outcome;
  }

  async status(): Promise<any> {
    return JSON.parse((await this.succeed('upgrade', 'status', '--json')).stdout);
  }

  async serve(port: number): Promise<LintelProcess> {
    const node = this.start('serve', '--port', String(port));
    await node.ready();
    return node;
  }

  async killAll(): Promise<void> {
    await Promise.all(this.started.map((started) => started.stop('SIGKILL')));
  }
}
