import { hash, timingSafeEqual } from 'node:crypto';
import { type Caller, Log } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import { AuthOptions } from './auth.options';

const ADMIN_TOKEN_CALLER: Caller = {
  userId: '',
  userDomainId: '',
  scope: { kind: 'unscoped' },
  roles: [],
  methods: [],
  isAdminProject: false,
  isAdminToken: true,
  credentials: { is_admin: true },
};

@Injectable()
export class AdminToken {
  private readonly digest: Buffer | undefined;

  constructor(
    { adminToken }: AuthOptions,
    private readonly log: Log,
  ) {
    this.digest = adminToken ? digestOf(adminToken) : undefined;
  }

  /** Compares digests, so that the time tells neither the secret nor its length. */
  callerFor(text: string): Caller | undefined {
    if (!this.digest || !timingSafeEqual(this.digest, digestOf(text))) return undefined;
    this.log.warn('A request used [DEFAULT] admin_token, which passes every policy rule');
    return ADMIN_TOKEN_CALLER;
  }
}

function digestOf(text: string): Buffer {
  return hash('sha256', text, 'buffer');
}
