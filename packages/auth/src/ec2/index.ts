export { Ec2Login } from './ec2-login';
export { ec2Signatures } from './ec2-signatures';
export { Ec2Module } from './ec2.module';
export { s3Signatures } from './s3-signatures';
export type { SignatureScheme, SignedRequest } from './signed-request';
