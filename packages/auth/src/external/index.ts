export { ClientCertificate } from './client-certificate';
export type { Variables } from './variables';
export { ExternalLogin } from './external-login';
