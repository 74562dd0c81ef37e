import { createHash } from 'node:crypto';
import { CertificateAuthority, describeWith, OPENSSL } from '@lintel/testing';
import { Client, lintelOnly, rescopeLogin, succeeded, useCloud } from '../harness';
import { PROXY_SECRET } from './logins';

const MFA = { multi_factor_auth_enabled: true, multi_factor_auth_rules: [['password', 'totp']] };

describeWith([OPENSSL], 'client certificates', () => {
  let authority: CertificateAuthority, other: CertificateAuthority;
  const connection: { ca?: string } = {};
  const files: Record<string, string> = {};
  const settings = {
    tls: { cert_file: 'server.pem', client_ca_file: 'authorities.pem' },
    trusted_proxy: { secret: PROXY_SECRET, certificate_header: 'Client-Cert' },
  };

  beforeAll(() => {
    [authority, other] = ['/O=Example/CN=Services', '/CN=Other'].map((name) => new CertificateAuthority(name));
    const { cert, key } = authority.issue('/CN=server', { names: 'IP:127.0.0.1' });
    connection.ca = authority.cert;
    Object.assign(files, { 'server.pem': cert + key, 'authorities.pem': authority.cert + other.cert });
  });

  lintelOnly.describe('in place of a secret', () => {
    const cloud = useCloud({ settings, files, connection });
    const holding = (certificate: object) => new Client(cloud.url, {}, { ...connection, ...certificate });
    const put = (path: string, body: object) => succeeded(cloud.admin.put(`/OS-FEDERATION/${path}`, body));
    let project: any;

    const service = async (fields = {}) => {
      const user = await cloud.create('user', { default_project_id: project.id, ...fields });
      await cloud.grant('service', { user }, { project });
      return { user, certificate: authority.issue(`/DC=default/CN=${user.name}`) };
    };

    beforeAll(async () => {
      project = await cloud.create('project');
    });

    describe('OAuth 2.0 mutual TLS', () => {
      const grant = (client: Client, fields: object, headers = {}) =>
        client.post('/OS-OAUTH2/token', String(new URLSearchParams({ grant_type: 'client_credentials', ...fields })), {
          'content-type': 'application/x-www-form-urlencoded',
          ...headers,
        });
      const fromIssuer = (name: string) => ({ type: 'SSL_CLIENT_ISSUER_DN_CN', any_one_of: [name] });

      beforeAll(async () => {
        const remote = [
          { type: 'SSL_CLIENT_SUBJECT_DN_CN' },
          { type: 'SSL_CLIENT_SUBJECT_DN_DC' },
          fromIssuer('Services'),
        ];
        const rules = [
          { remote, local: [{ user: { name: '{0}', domain: { id: '{1}' } } }] },
          { remote: [fromIssuer('Other')], local: [{ user: { domain: { id: 'default' } } }] },
        ];
        await put('mappings/oauth2_mapping', { mapping: { rules } });
      });

      test("gives a token for the default project, with keystonemiddleware's thumbprint", async () => {
        const { user, certificate } = await service();
        const { body } = await succeeded(grant(holding(certificate), { client_id: user.id }));
        expect(body).toMatchObject({ token_type: 'Bearer', expires_in: 3600 });
        expect((await cloud.validate(body.access_token)).body.token).toMatchObject({
          methods: ['oauth2_credential'],
          user: { id: user.id },
          project: { id: project.id },
          oauth2_credential: { 'x5t#S256': `${createHash('sha256').update(certificate.cert).digest('base64url')}=` },
        });
      });

      test('the token works only with its certificate, and cannot be exchanged for one that is not bound', async () => {
        const { user, certificate } = await service();
        const token = (await succeeded(grant(holding(certificate), { client_id: user.id }))).body.access_token;
        const read = async (client: Client, headers = {}) =>
          (await client.withToken(token).get(`/users/${user.id}`, headers)).status;
        const forwarded = { 'client-cert': `:${certificate.cert.replace(/-.*-|\n/g, '')}:` };

        expect(await read(holding(certificate))).toBe(200);
        expect(await read(cloud.anonymous, { ...forwarded, 'x-proxy-secret': PROXY_SECRET })).toBe(200);
        expect(await read(cloud.anonymous, forwarded)).toBe(401);
        expect(await read(holding(authority.issue(`/DC=default/CN=${user.name}`)))).toBe(401);
        expect((await holding(certificate).post('/auth/tokens', rescopeLogin(token))).status).toBe(403);
      });

      test.each<[string, () => Promise<{ user: any; certificate: object }>]>([
        ['no certificate', async () => ({ ...(await service()), certificate: {} })],
        ["another user's certificate", async () => ({ ...(await service()), user: (await service()).user })],
        ['a mapping that names nobody', async () => ({ ...(await service()), certificate: other.issue('/CN=any') })],
        ['an unknown client', async () => ({ ...(await service()), user: { id: 'nobody' } })],
        ['a user of another domain', async () => service({ domain_id: (await cloud.create('domain')).id })],
        ['a user with no default project', () => service({ default_project_id: null })],
        ['a disabled user', () => service({ enabled: false })],
        ['a user whose rules ask for MFA', () => service({ options: MFA })],
      ])('%s is an invalid client', async (_, make) => {
        const { user, certificate } = await make();
        const reply = await grant(holding(certificate), { client_id: user.id });
        expect(reply).toMatchObject({ status: 401, body: { error: 'invalid_client' } });
      });

      test('an application credential still works over a connection with a certificate', async () => {
        const { user, certificate } = await service();
        const session = await cloud.login(user, { project });
        const made = await session.post(`/users/${user.id}/application_credentials`, {
          application_credential: { name: 'job' },
        });
        const { id, secret } = made.body.application_credential;
        const { body } = await succeeded(grant(holding(certificate), { client_id: id, client_secret: secret }));
        expect((await cloud.validate(body.access_token)).body.token.methods).toEqual(['application_credential']);
      });
    });
  });
});
