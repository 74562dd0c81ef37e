import { FederatedLogin } from '@lintel/auth';
import { Injectable } from '@nestjs/common';
import { TokenReply } from '../auth/token-reply';
import type { Reply } from '../http/reply';
import { receiptReply } from '../mfa/receipt-reply';
import type { Incoming } from '../routing/call';
import { publicRoute, type Route, Routes } from '../routing/route';
import { FEDERATION } from './federation-resource';
import { PROTOCOL_PATH, ProtocolRequests } from './protocol-requests';
import { WebSso } from './websso/websso';

@Injectable()
export class FederatedLoginRoutes extends Routes {
  readonly routes = [
    ...getOrPost(
      `${FEDERATION}/identity_provider_protocol_auth`,
      `/v3/${FEDERATION}/${PROTOCOL_PATH}/auth`,
      async (call) => {
        const login = this.login.perform(this.requests.of(call), await this.requests.setup(call));
        return login.then((issued) => this.reply.of(201, issued, call), receiptReply);
      },
    ),
    ...getOrPost(`${FEDERATION}/identity_providers_websso`, `/v3/auth/${FEDERATION}/${PROTOCOL_PATH}/websso`, (call) =>
      this.webSso.forDashboard(call),
    ),
    ...getOrPost(`${FEDERATION}/websso`, `/v3/auth/${FEDERATION}/websso/{protocol_id}`, (call) =>
      this.webSso.forDashboard(call),
    ),
    ...getOrPost('OS-LINTEL/protocol_sign_in', `/v3/OS-LINTEL/${PROTOCOL_PATH}/sign_in`, (call) =>
      this.webSso.forAccountPage(call),
    ),
    ...getOrPost('OS-LINTEL/protocol_callback', `/v3/OS-LINTEL/${PROTOCOL_PATH}/callback`, (call) =>
      this.webSso.callback(call),
    ),
  ];

  constructor(
    private readonly requests: ProtocolRequests,
    private readonly login: FederatedLogin,
    private readonly reply: TokenReply,
    private readonly webSso: WebSso,
  ) {
    super();
  }
}

/** A provider's reply is a form or XML, so the body is not read as JSON. */
function getOrPost(relation: string, path: string, handle: (call: Incoming) => Promise<Reply>): Route[] {
  return [
    publicRoute({ method: 'GET', path, relation, handle }),
    publicRoute({ method: 'POST', path, rawBody: true, handle }),
  ];
}
