import { Sharing } from '@lintel/changes';
import { Configuration } from '@lintel/config';
import { TokenFormatOptions } from '@lintel/token';
import { Injectable } from '@nestjs/common';
import { TOTP } from '../mfa/rules/rules';

/** `[auth] methods`. Lintel's default adds `totp` to Python Keystone's, except while the two share the database. */
@Injectable()
export class EnabledMethods {
  readonly areDefault: boolean;
  readonly keystones: readonly string[];

  constructor(
    private readonly options: TokenFormatOptions,
    private readonly sharing: Sharing,
    configuration: Configuration,
  ) {
    this.areDefault = configuration.settings('auth', 'methods').length === 0;
    this.keystones = options.methods.filter((method) => !this.areDefault || method !== TOTP);
  }

  get configured(): readonly string[] {
    return this.options.methods;
  }

  get names(): readonly string[] {
    return this.sharing.isOn ? this.keystones : this.options.methods;
  }
}
