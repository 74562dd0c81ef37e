import { defineOptions, option, types } from '@lintel/config';

export class CacheOptions extends defineOptions({
  expirationTime: option('cache', 'expiration_time', types.integer({ min: 0 }), {
    default: 600,
    help: 'The longest, in seconds, that anything stays cached. It bounds how late an edit by hand shows.',
  }),
}) {}
