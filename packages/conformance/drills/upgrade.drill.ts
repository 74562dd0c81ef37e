// The rolling upgrade of docs/upgrading.md, under load. Jest runs it only for the sake of its throwaway servers.
import { setTimeout } from 'node:timers/promises';
import { type Engine, sql, type SqlDatabase } from '@lintel/sql';
import {
  freePort,
  openDatabase,
  redisServer,
  redisUrl,
  type ServerPlace,
  startServer,
  testedEngines,
} from '@lintel/testing';
import { ADMIN, Cloud, Deployment, eventually, type LintelProcess } from '../src/harness';
import { Haproxy, Load, restartRedis, say } from './parts';
import { outOfStep, seededDescription, seedProjects, summaries } from './upgrade/projects';
import { buildNextRelease, Installation, NEXT, PREVIOUS } from './upgrade/releases';

const PROJECTS = 100_000;
const PATIENCE_MILLISECONDS = 480_000;
const ATTEMPTS = 2400;
const refusal = (reason: RegExp) => ({ code: 1, stderr: expect.stringMatching(reason) });

beforeAll(buildNextRelease, PATIENCE_MILLISECONDS);

describe.each<Engine>(testedEngines().filter((engine) => engine !== 'sqlite'))('a rolling upgrade on %s', (engine) => {
  const cloud = new Cloud();
  let deployment: Deployment, database: SqlDatabase, previous: Installation, next: Installation;
  let redis: ServerPlace, haproxy: Haproxy, load: Load, projects: string[];
  let ports: number[], nodes: LintelProcess[], oldWorker: LintelProcess;

  const check = async () => (await next.run('db_sync', '--check')).code;
  const releases = async () =>
    (await next.status()).nodes.filter(({ alive }: any) => alive).map(({ release }: any) => release);
  const migration = async () =>
    (await database.query(sql`SELECT * FROM "lintel_job_run" WHERE "job" = 'migrate_data'`))[0] as any;

  async function startWorker(installation: Installation): Promise<LintelProcess> {
    const worker = installation.start('worker');
    await eventually(() => expect(worker.stdout + worker.stderr).toMatch(/^(The worker|lintel:)/m), ATTEMPTS);
    expect(worker.stdout).toContain('The worker');
    return worker;
  }

  beforeAll(async () => {
    say(`\nOn ${engine}:`);
    redis = await startServer(redisServer);
    const settings = {
      DEFAULT: { debug: false },
      // As by default: a request that waits longer for the database fails.
      database: { response_timeout: 4 },
      jobs: { redis_url: redisUrl(redis), lease_time: 5, poll_interval: 1 },
    };
    deployment = await Deployment.create({ engine, settings });
    database = openDatabase(deployment.databaseUrl);
    [previous, next] = [PREVIOUS, NEXT].map((build) => new Installation(deployment, build));
    const first = await freePort(3);
    ports = [first, first + 1, first + 2];
    haproxy = await Haproxy.start(ports);

    await previous.succeed('db_sync');
    await previous.succeed(
      'bootstrap',
      `--bootstrap-password=${ADMIN.password}`,
      `--bootstrap-public-url=${haproxy.url}`,
    );
    projects = await seedProjects(database, PROJECTS);
    nodes = await Promise.all(ports.map((port) => previous.serve(port)));
    oldWorker = await startWorker(previous);
    for (const node of ports.keys()) await haproxy.untilUp(node);
    await cloud.connect(haproxy.url);
    load = await Load.start(cloud, { projects, readsBack: true });
  }, PATIENCE_MILLISECONDS);

  afterAll(async () => {
    await load?.stop();
    if (load) say(load.tally.table());
    await Promise.all([previous?.killAll(), next?.killAll(), database?.close()]);
    await deployment?.remove();
  });

  /** The command meets a transaction that someone left open on the table, and must not make requests wait with it. */
  async function expand(): Promise<void> {
    const command = await database.transaction(async () => {
      await database.query(sql`SELECT "id" FROM "project" LIMIT 1`);
      const started = next.start('db_sync', '--expand');
      await eventually(() => expect(started.stderr).toContain('Trying again'), ATTEMPTS);
      // Longer than a request may wait for the database.
      await setTimeout(5000);
      return started;
    });
    expect(await command.ended).toMatchObject({ code: 0 });
  }

  async function migrate(): Promise<void> {
    const doomed = await startWorker(next);
    const command = next.start('db_sync', '--migrate');
    const reaches = (rows: number, runner: LintelProcess) =>
      eventually(async () => {
        const run = await migration();
        expect(run.done).toBeGreaterThanOrEqual(rows);
        expect(JSON.parse(run.worker)).toMatch(new RegExp(`:${runner.pid}$`));
      }, ATTEMPTS);

    await eventually(async () => expect((await migration()).done).toBeGreaterThan(0), ATTEMPTS);
    await command.stop('SIGKILL');
    await reaches(PROJECTS / 4, doomed);
    await doomed.stop('SIGKILL');
    const { done } = await migration();
    expect(done).toBeLessThan(PROJECTS / 2);
    expect(await check()).toBe(3);
    expect((await next.succeed('jobs', 'list')).stdout).toMatch(/ migrate_data +running +\d+\/\d+ /);

    const successor = await startWorker(next);
    await reaches(done + 1, successor);
    await restartRedis(redis);
    expect((await migration()).state).toBe('running');
    await next.succeed('db_sync', '--migrate');
    // It went on from its checkpoint each time.
    expect(await migration()).toMatchObject({ state: 'succeeded' });
    expect((await migration()).done).toBeLessThan(PROJECTS + load.descriptions.size + 10);
  }

  async function restart(node: number, installation = next): Promise<void> {
    expect(await nodes[node].stop('SIGTERM')).toMatchObject({ code: 0 });
    nodes[node] = await installation.serve(ports[node]);
    await haproxy.untilUp(node);
  }

  test(
    'fails no request and loses no write',
    async () => {
      await load.during('doctor', async () => {
        const { findings } = JSON.parse((await next.run('doctor', '--json')).stdout);
        expect(findings.filter(({ severity }: any) => severity !== 'note')).toMatchObject([
          { severity: 'warning', advice: expect.stringContaining('db_sync --expand') },
        ]);
      });
      await load.during('out of turn', async () => {
        expect(await check()).toBe(2);
        expect(await next.run('db_sync', '--migrate')).toMatchObject(refusal(/db_sync --expand/));
      });
      await load.during('expand', expand);
      await load.during('expanded', async () => {
        expect(await check()).toBe(3);
        expect(await next.run('serve', '--port', '0')).toMatchObject(refusal(/behind this release/));
        // A node of the previous release can still start.
        expect(await (await previous.serve(0)).stop()).toMatchObject({ code: 0 });
      });
      await load.during('migrate', migrate);
      expect(await check()).toBe(4);

      await load.during('try node 1', () => restart(0));
      await load.during('roll node 1 back', () => restart(0, previous));
      for (const node of ports.keys()) {
        await load.during(`restart node ${node + 1}`, async () => {
          expect(await next.run('db_sync', '--contract')).toMatchObject(refusal(RegExp(`process ${nodes[node].pid},`)));
          await restart(node);
        });
      }
      await load.during('stop the old worker', async () => {
        expect(await next.run('db_sync', '--contract')).toMatchObject(refusal(RegExp(`process ${oldWorker.pid},`)));
        expect(await oldWorker.stop()).toMatchObject({ code: 0 });
        // Three nodes, and the worker that migrated.
        expect(await releases()).toEqual(Array(4).fill(NEXT.version));
      });
      expect(await outOfStep(database)).toEqual([]);

      await load.during('contract', () => next.succeed('db_sync', '--contract'));
      await load.during('after', async () => {
        expect(await check()).toBe(0);
        expect(await previous.run('serve', '--port', '0')).toMatchObject(refusal(/too new/));
      });
      await load.stop();

      expect(load.failures).toEqual([]);
      expect(await load.lost()).toEqual([]);
      // Not even a refused connection that HAProxy made up for.
      expect((await haproxy.nodes()).map(({ faults }) => faults)).toEqual([0, 0, 0]);
      const stored = await summaries(database);
      const wanted = (id: string) => `v2:${load.descriptions.get(id) ?? seededDescription(id)}`;
      expect(projects.filter((id) => stored.get(id) !== wanted(id))).toEqual([]);
      await expect(database.query(sql`SELECT "description" FROM "project" LIMIT 1`)).rejects.toThrow(/column/i);
      say(
        `No request failed. All ${load.acknowledged} records that were written, and all ${PROJECTS} rows, are right.`,
      );
    },
    PATIENCE_MILLISECONDS,
  );
});
