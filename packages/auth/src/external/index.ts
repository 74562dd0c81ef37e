export { ClientCertificate } from './client-certificate';
export type { Variables } from './variables';
export { ExternalLogin } from './external-login';
export { OAuth2CertificateLogin } from './x509/oauth2-certificate-login';
export { TokenlessCallers } from './x509/tokenless-callers';
