import { createContext, Script } from 'node:vm';
import { MappingFault } from './mapping-fault';

const LIMIT_MS = 500;

const context = createContext();
const call = new Script('work()');

/** A script's timeout is the one thing that stops a regular expression in mid-match. */
export function withinTimeLimit<T>(work: () => T): T {
  context.work = work;
  try {
    return call.runInContext(context, { timeout: LIMIT_MS }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new MappingFault(`matching the patterns took over ${LIMIT_MS} ms`);
  } finally {
    context.work = undefined;
  }
}
