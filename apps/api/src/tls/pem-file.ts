import { decodeText, readBytes } from '@lintel/config';
import { SetupError } from '@lintel/core';

const DER_SEQUENCE = 0x30;
const DER_LONG_LENGTHS = [0x81, 0x82, 0x83, 0x84];

/**
 * Each PEM block of one kind in a file, or the one object of a DER file. There must be at least one: given none, Node
 * would trust the public authorities, or check no revocation.
 */
export function readPemBlocks(path: string, label: 'CERTIFICATE' | 'X509 CRL' | 'PRIVATE KEY'): string[] {
  const bytes = readBytes(path);
  if (bytes[0] === DER_SEQUENCE && DER_LONG_LENGTHS.includes(bytes[1] ?? 0)) {
    return [
      `-----BEGIN ${label}-----\n${bytes.toString('base64').replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`,
    ];
  }
  const text = decodeText(bytes, path).replace(/^[ \t]+/gm, '');
  const begin = `-----BEGIN ((?:[A-Z]+ )?${label})-----`;
  const blocks = text.match(new RegExp(`${begin}(?:(?!-----)[^])+-----END \\1-----`, 'g')) ?? [];
  if (blocks.length === 0) throw new SetupError(`${path} holds no ${label} in PEM or DER.`);
  if (blocks.length !== text.match(new RegExp(begin, 'g'))?.length) {
    throw new SetupError(`${path} holds a ${label} that is cut short.`);
  }
  return blocks.map((block) => `${block}\n`);
}
