import type { Expiring } from '../expiry';
import type { AccessRule } from './access-rule';

/** A secret with which a program logs in as its owner, with some of the owner's roles on one project. */
export interface ApplicationCredential extends Expiring {
  readonly id: string;
  readonly name: string;
  readonly description: string | null;
  readonly userId: string;
  /** Keystone's table allows null; such a credential cannot log in. */
  readonly projectId: string | null;
  readonly secretHash: string;
  /** Whether its tokens can create and delete other application credentials. */
  readonly unrestricted: boolean;
  readonly roleIds: readonly string[];
  /** With none, its tokens can make any request. */
  readonly accessRules: readonly AccessRule[];
}
