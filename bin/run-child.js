import { spawn } from 'node:child_process';

const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR2'];

/** Runs a program to its end, passing signals on to it. Resolves to its exit code, or dies of the signal that it died of. */
export async function runChild(program, args, options = {}) {
  const child = spawn(program, args, { stdio: 'inherit', ...options });
  const passOn = (signal) => child.kill(signal);
  for (const signal of PASSED_ON) process.on(signal, passOn);

  const { code, signal } = await new Promise((resolve) => {
    child.once('exit', (code, signal) => resolve({ code, signal }));
    child.once('error', (error) => {
      console.error(`lintel: cannot run ${program}: ${error.message}`);
      resolve({ code: 1 });
    });
  });

  for (const passed of PASSED_ON) process.off(passed, passOn);
  if (signal) process.kill(process.pid, signal);
  return code ?? 1;
}
