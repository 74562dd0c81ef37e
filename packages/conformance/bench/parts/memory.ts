import { readdirSync, readFileSync } from 'node:fs';

export function family(pid: number): number[] {
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean).map(Number),
  );
  return [pid, ...children.flatMap(family)];
}

/** The most resident memory that the process, or any one under it, has ever held. Linux only. */
export function peakMegabytes(pid: number): number {
  const peak = (member: number) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${member}/status`, 'utf8'))![1]);
  return Math.round(Math.max(...family(pid).map(peak)) / 1024);
}
