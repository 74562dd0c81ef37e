import { resolve } from 'node:path';
import { describeError, Log, type LogFields, requestContext, SetupError } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import pino, { type DestinationStream, type Level, type Logger } from 'pino';
import { LogOptions } from './log.options';
import { loggable } from './loggable';

@Injectable()
export class PinoLog extends Log {
  private readonly logger: Logger;

  constructor({ debug, file, folder }: LogOptions) {
    super();
    const toFile = file !== undefined || folder !== undefined;
    this.logger = pino(
      {
        level: debug ? 'debug' : 'info',
        base: { pid: process.pid },
        timestamp: pino.stdTimeFunctions.isoTime,
        formatters: { level: (level) => ({ level }) },
        serializers: { err: (error: unknown) => error },
      },
      toFile ? openFile(resolve(folder ?? '.', file ?? 'lintel.log')) : process.stderr,
    );
  }

  debug(message: string, fields?: LogFields): void {
    this.write('debug', message, fields);
  }

  info(message: string, fields?: LogFields): void {
    this.write('info', message, fields);
  }

  warn(message: string, fields?: LogFields): void {
    this.write('warn', message, fields);
  }

  error(message: string, fields?: LogFields): void {
    this.write('error', message, fields);
  }

  private write(level: Level, message: string, fields: LogFields = {}): void {
    if (!this.logger.isLevelEnabled(level)) return;
    this.logger[level]({ requestId: requestContext.getStore()?.requestId, ...loggable(fields) }, message);
  }
}

function openFile(path: string): DestinationStream {
  try {
    // A full disk must neither stop the server nor fill its memory with unwritten lines.
    const file = pino.destination({ dest: path, sync: true, mode: 0o640, maxLength: 1024 * 1024 });
    process.on('SIGHUP', () => file.reopen());
    return file.on('error', (error: Error) => console.error(`lintel: cannot write to ${path}: ${error.message}`));
  } catch (error) {
    throw new SetupError(`Cannot open the log ([DEFAULT] log_file and log_dir): ${describeError(error)}`);
  }
}
