import { Clock, describeError, Log, Randomness, Unavailable } from '@lintel/core';
import { Fernet, type FernetKeys, type FernetMessage, FernetRepository, KeyRing } from '@lintel/keys';
import { FernetTokenOptions } from '@lintel/token';
import { Injectable } from '@nestjs/common';
import { ReceiptOptions } from '../mfa.options';

/** Encrypts receipts and enrolment tickets. The keys are read at first use: a cloud with JWS tokens may have none. */
@Injectable()
export class ReceiptKeys {
  private readonly fernet: Fernet;
  private readonly repository: FernetRepository;
  private ring: KeyRing<FernetKeys> | undefined;

  constructor(
    receipts: ReceiptOptions,
    tokens: FernetTokenOptions,
    randomness: Randomness,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    this.fernet = new Fernet(randomness, 'unpadded');
    this.repository = new FernetRepository(receipts.keyRepository ?? tokens.keyRepository, 'fernet_setup');
  }

  encrypt(message: FernetMessage): string {
    return this.fernet.encrypt(this.keys(), message);
  }

  decrypt(text: string): FernetMessage | undefined {
    return this.fernet.decrypt(this.keys(), text);
  }

  private keys(): FernetKeys {
    try {
      this.ring ??= new KeyRing(this.repository, this.clock, this.log);
    } catch (error) {
      throw new Unavailable('The server cannot read its keys for receipts.', { reason: describeError(error) });
    }
    return this.ring.keys();
  }
}
