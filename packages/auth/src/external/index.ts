export { ClientCertificate } from './client-certificate';
export type { Variables } from './variables';
