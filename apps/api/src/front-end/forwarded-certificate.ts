import { X509Certificate } from 'node:crypto';
import { ClientCertificate } from '@lintel/auth';
import { Unauthenticated } from '@lintel/core';

/** Reads PEM that is URL-encoded (nginx) or on one line (Apache), and bare base64 (HAProxy) or RFC 9440's `:base64:`. */
export function forwardedCertificate(value: string): ClientCertificate {
  try {
    const text = decodeURIComponent(value);
    const base64 = /-----BEGIN CERTIFICATE-----([^-]+)-----END/.exec(text)?.[1] ?? text;
    return new ClientCertificate(new X509Certificate(Buffer.from(base64, 'base64')));
  } catch {
    throw Unauthenticated.because("the proxy's certificate header holds no certificate");
  }
}
