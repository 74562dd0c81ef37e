import { Injectable } from '@nestjs/common';
import type { Presented } from '../login';
import type { LoginContext } from '../methods/auth-method';
import { AuthMethods } from '../methods/auth-methods';
import { ExternalMethod } from './external.methods';
import { ExternalOptions } from './external.options';
import type { RemoteName } from './remote-name';
import type { Variables } from './variables';

/** What happens to a login before its methods run, as in Keystone's web server and middleware. */
@Injectable()
export class ExternalLogin {
  constructor(
    private readonly external: ExternalMethod,
    private readonly methods: AuthMethods,
    private readonly options: ExternalOptions,
  ) {}

  /**
   * Settles REMOTE_USER. If it names a user, `external` joins the login unasked, and the other methods must prove the
   * same user. If it names nobody, they go on without it.
   */
  async prepare(presented: Presented, given: LoginContext): Promise<[Presented, LoginContext]> {
    const variables = this.withRemoteUser(given.variables ?? new Map());
    const joins = this.methods.enabled.includes(this.external.name) && (await this.external.userIn(variables));
    return [joins ? new Map([[this.external, {}], ...presented]) : presented, { ...given, variables }];
  }

  private withRemoteUser(variables: Variables): Variables {
    const name = variables.has('REMOTE_USER') ? undefined : this.inCertificate(variables);
    if (!name) return variables;
    // AUTH_TYPE and REMOTE_DOMAIN describe the proxy's user, and this is another.
    const settled = new Map([...variables, ['REMOTE_USER', name.user]]);
    settled.delete('AUTH_TYPE');
    if (name.domain) settled.set('REMOTE_DOMAIN', name.domain);
    else settled.delete('REMOTE_DOMAIN');
    return settled;
  }

  private inCertificate(variables: Variables): RemoteName | undefined {
    const { certificateUser = '', certificateDomain } = this.options;
    const user = variables.get(certificateUser);
    const domain = variables.get(certificateDomain ?? '');
    // A certificate that lacks its domain must not fall into the default one.
    return user && (domain || certificateDomain === undefined) ? { user, domain } : undefined;
  }
}
