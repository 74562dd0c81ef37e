import { CredentialModule } from '@lintel/credential';
import { KeysModule } from '@lintel/keys';
import { Module } from '@nestjs/common';
import { CredentialRotation } from './credential-rotation';
import { RotateKeysJob } from './rotate-keys.job';

@Module({ imports: [CredentialModule, KeysModule], providers: [CredentialRotation, RotateKeysJob] })
export class KeyRotationModule {}
