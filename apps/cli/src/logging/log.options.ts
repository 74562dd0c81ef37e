import { defineOptions, option, types } from '@lintel/config';

export class LogOptions extends defineOptions({
  debug: option('DEFAULT', 'debug', types.boolean, { default: false, help: 'Log debug lines too.' }),
  file: option('DEFAULT', 'log_file', types.text, {
    help: 'Log to this file instead of standard error.',
    formerly: [{ section: 'DEFAULT', name: 'logfile' }],
  }),
  folder: option('DEFAULT', 'log_dir', types.text, {
    help: 'The folder of a relative log_file. Alone, it means lintel.log in that folder.',
    formerly: [{ section: 'DEFAULT', name: 'logdir' }],
  }),
}) {}
