import { KeystoneGaps, settingGap } from '@lintel/changes';
import { Configuration } from '@lintel/config';
import { KeyOptions } from '@lintel/keys';
import { Injectable } from '@nestjs/common';
import { TokenFormatOptions } from './formats';

@Injectable()
export class TokenGaps extends KeystoneGaps {
  readonly gaps = [
    settingGap(
      { feature: 'The opaque token format', effect: "Neither server could validate the other's tokens." },
      this.options.provider === 'opaque',
      '[token] provider = opaque',
    ),
    settingGap(
      {
        feature: 'Keeping keys in the database',
        effect: 'Keystone reads keys from folders alone, and would miss each rotation.',
        remedy: 'Run `lintel keys export`, and go back to files.',
      },
      KeyOptions.declarations.storage.read(this.configuration) === 'database',
      '[keys] storage = database',
    ),
  ];

  constructor(
    private readonly options: TokenFormatOptions,
    private readonly configuration: Configuration,
  ) {
    super();
  }
}
