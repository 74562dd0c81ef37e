import { describeOnEachDatabase } from '@lintel/testing';
import { revocationContract } from '../revocation.contract';
import { SqlRevocationDriver } from './sql-revocation.driver';

describeOnEachDatabase('the SQL revocation driver', (database) => {
  revocationContract(
    () => new SqlRevocationDriver(database()),
    (work) => database().transaction(work),
  );
});
