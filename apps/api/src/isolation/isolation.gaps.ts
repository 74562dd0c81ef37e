import { KeystoneGaps, settingGap } from '@lintel/changes';
import { Configuration } from '@lintel/config';
import { PolicyOptions } from '@lintel/policy';
import { Injectable } from '@nestjs/common';

@Injectable()
export class IsolationGaps extends KeystoneGaps {
  readonly gaps = [
    settingGap(
      {
        feature: 'The isolated preset',
        effect: 'Keystone takes an admin of any project for admin of the whole cloud.',
      },
      PolicyOptions.declarations.preset.read(this.configuration) === 'isolated',
      '[oslo_policy] preset = isolated',
    ),
  ];

  constructor(private readonly configuration: Configuration) {
    super();
  }
}
