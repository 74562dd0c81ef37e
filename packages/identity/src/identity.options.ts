import { defineOptions, option, types } from '@lintel/config';

export class IdentityOptions extends defineOptions({
  driver: option('identity', 'driver', types.text, { default: 'sql', help: 'Where users and groups are kept.' }),
}) {}
