import { FederatedLogin } from '@lintel/auth';
import { InvalidInput, Unauthenticated } from '@lintel/core';
import { BrowserLogins } from '@lintel/federation';
import { Injectable } from '@nestjs/common';
import { Reply, type ReplyHeaders } from '../../http/reply';
import type { Incoming } from '../../routing/call';
import { ProtocolRequests } from '../protocol-requests';
import { accountHandover } from './account-handover';
import { DashboardPage } from './dashboard-page';
import { ticketCookie, ticketIn } from './ticket-cookie';
import { WebSsoOptions } from './websso.options';

/** No dashboard has this origin. */
const ACCOUNT_PAGE = '';

const NEVER_KEPT = { 'cache-control': 'no-store' };

/** A login in a browser, which ends with a page that hands the token to a dashboard or to the account page. */
@Injectable()
export class WebSso {
  constructor(
    private readonly requests: ProtocolRequests,
    private readonly browsers: BrowserLogins,
    private readonly login: FederatedLogin,
    private readonly dashboardPage: DashboardPage,
    private readonly options: WebSsoOptions,
  ) {}

  forDashboard(call: Incoming): Promise<Reply> {
    const origin = call.query.text('origin');
    if (!origin) throw new InvalidInput('Request must have an origin query parameter');
    this.assertTrusted(origin);
    return this.begin(call, origin);
  }

  forAccountPage(call: Incoming): Promise<Reply> {
    return this.begin(call, ACCOUNT_PAGE);
  }

  async callback(call: Incoming): Promise<Reply> {
    const [request, setup] = [this.requests.of(call), await this.requests.setup(call)];
    const flow = setup.driver.browser;
    if (!flow) throw Unauthenticated.because(`the driver ${setup.driver.name} has no browser flow`);
    const { assertion, state, destination } = await this.browsers.finish(flow, setup, request, (key) =>
      ticketIn(call, key),
    );
    if (destination !== ACCOUNT_PAGE) this.assertTrusted(destination);
    const { text } = await this.login.perform(request, setup, assertion);
    return this.handover(call, destination, text, { 'set-cookie': ticketCookie(call, state) });
  }

  private async begin(call: Incoming, destination: string): Promise<Reply> {
    const setup = await this.requests.setup(call);
    const flow = setup.driver.browser;
    if (!flow) return this.handover(call, destination, (await this.login.perform(this.requests.of(call), setup)).text);
    const { redirect, state, ticket } = await this.browsers.begin(flow, setup, call.baseUrl, destination);
    return new Reply(303, undefined, {
      ...NEVER_KEPT,
      location: redirect,
      'set-cookie': ticketCookie(call, state, ticket),
    });
  }

  private handover(call: Incoming, destination: string, token: string, more: ReplyHeaders = {}): Reply {
    const { html, policy } =
      destination === ACCOUNT_PAGE ? accountHandover(call.baseUrl, token) : this.dashboardPage.of(destination, token);
    return new Reply(200, Buffer.from(html), {
      ...NEVER_KEPT,
      ...more,
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': policy,
      // The callback's URL can hold a code.
      'referrer-policy': 'strict-origin',
      'x-content-type-options': 'nosniff',
    });
  }

  /** The whole URL must match. As in Keystone, the case of a configured host does not count. */
  private assertTrusted(origin: string): void {
    const inLowerCase = (url: string): string => url.replace(/^[^/]*\/\/[^/?#]*/, (start) => start.toLowerCase());
    if (!this.options.trustedDashboards.some((trusted) => origin === trusted || origin === inLowerCase(trusted))) {
      throw new Unauthenticated('The origin is not a trusted dashboard host.', {
        reason: `[federation] trusted_dashboard does not list ${JSON.stringify(origin.slice(0, 255))}`,
      });
    }
  }
}
