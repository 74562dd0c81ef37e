import { describeOnEachDatabase } from '@lintel/testing';
import { newRole } from '../../roles/role';
import { assignmentContract, GRANTED } from '../assignment.contract';
import { roleContract } from '../role.contract';
import { SqlAssignmentDriver } from './sql-assignment.driver';
import { SqlRoleDriver } from './sql-role.driver';

describeOnEachDatabase('the SQL drivers', (database) => {
  const write = (work: () => Promise<void>) => database().transaction(work);

  describe('of roles', () => roleContract(() => new SqlRoleDriver(database()), write));

  describe('of grants', () => {
    // On SQLite, Keystone's schema ties a grant to its role's row.
    beforeAll(() =>
      write(async () => {
        for (const id of GRANTED.roleIds) await new SqlRoleDriver(database()).roles.insert(newRole(id, { name: id }));
      }),
    );
    assignmentContract(() => new SqlAssignmentDriver(database()).grants, write);
  });
});
