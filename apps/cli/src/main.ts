import cluster from 'node:cluster';
import { createProgram } from './program';

// A reader of the output that goes away must not take the server with it.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

// The launcher's channel closes when the launcher dies, however it dies.
if (cluster.isPrimary && process.channel) {
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel.unref();
}

const code = await createProgram().run(process.argv.slice(2));
// Whatever a failed start left open must not keep the process alive.
process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
