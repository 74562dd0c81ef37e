import { defineOptions, option, types } from '@lintel/config';

export class KeyOptions extends defineOptions({
  receiptRepository: option('fernet_receipts', 'key_repository', types.text, {
    help: 'A folder of keys for receipts, if they do not share those of tokens.',
  }),
  maxReceiptKeys: option('fernet_receipts', 'max_active_keys', types.integer({ min: 1 }), {
    default: 3,
    help: 'How many keys a rotation leaves in that folder.',
  }),
}) {}
