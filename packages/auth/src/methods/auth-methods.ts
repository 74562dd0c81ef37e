import { Extensions, Unauthenticated } from '@lintel/core';
import { TokenFormatOptions } from '@lintel/token';
import { Injectable } from '@nestjs/common';
import { LoginModules } from '../external/login-modules';
import { AuthMethod } from './auth-method';

@Injectable()
export class AuthMethods {
  constructor(
    private readonly extensions: Extensions,
    private readonly modules: LoginModules,
    private readonly options: TokenFormatOptions,
  ) {}

  get enabled(): readonly string[] {
    return this.options.methods;
  }

  get(name: string): AuthMethod {
    const method = [...this.extensions.all(AuthMethod), ...this.modules.methods].find(
      (candidate) => candidate.name === name,
    );
    if (method && this.enabled.includes(name)) return method;
    const shown = { identity: { methods: this.enabled } };
    throw new Unauthenticated('Attempted to authenticate with an unsupported method.', { shown });
  }
}
