import { sql } from '@lintel/sql';
import { describeWith, openDatabase, peers, startReferenceKeystone, syncSchema } from '@lintel/testing';

describeWith([peers], 'a running Python Keystone', () => {
  it('still logs users in and writes after Lintel adopts its database', async () => {
    const keystone = await startReferenceKeystone('[identity]\npassword_hash_rounds = 4\n');
    const database = openDatabase(keystone.databaseUrl);
    const post = (path: string, body: object, headers = {}) =>
      fetch(keystone.url + path, {
        method: 'POST',
        body: JSON.stringify(body),
        headers: { 'content-type': 'application/json', ...headers },
      });
    try {
      await syncSchema(database);
      const admin = { name: 'admin', domain: { id: 'default' } };
      const identity = { methods: ['password'], password: { user: { ...admin, password: 'secret' } } };
      const login = await post('/auth/tokens', { auth: { identity, scope: { project: admin } } });
      const created = await post(
        '/projects',
        { project: { name: 'Émile' } },
        { 'x-auth-token': login.headers.get('x-subject-token') },
      );
      expect(created.status).toBe(201);
      const named = database.dialect.compare(sql`"name"`, 'equals', 'emile');
      expect(await database.query(sql`SELECT "name" FROM "project" WHERE ${named}`)).toEqual([{ name: 'Émile' }]);
    } finally {
      await database.close();
      await keystone.stop();
    }
  }, 240_000);
});
