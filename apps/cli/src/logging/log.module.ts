import { provideOptions } from '@lintel/config';
import { Log } from '@lintel/core';
import { Global, Module } from '@nestjs/common';
import { LogOptions } from './log.options';
import { PinoLog } from './pino-log';

@Global()
@Module({ providers: [provideOptions(LogOptions), { provide: Log, useClass: PinoLog }], exports: [Log] })
export class LogModule {}
