import { Caches, RecordReader } from '@lintel/changes';
import { Injectable } from '@nestjs/common';
import { MfaDriver } from '../drivers/mfa.driver';
import { type Enrolment, MFA_ENROLMENT } from './enrolment';

@Injectable()
export class EnrolmentReader extends RecordReader<Enrolment> {
  constructor(driver: MfaDriver, caches: Caches) {
    super(MFA_ENROLMENT, driver.enrolments, caches);
  }
}
