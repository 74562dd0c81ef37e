import { describeOnEachDatabase } from '@lintel/testing';
import { resourceContract } from '../resource.contract';
import { SqlResourceDriver } from './sql-resource.driver';

describeOnEachDatabase('the SQL resource driver', (database) => {
  resourceContract(
    () => new SqlResourceDriver(database()).projects,
    (work) => database().transaction(work),
  );
});
