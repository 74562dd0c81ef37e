import { jest } from '@jest/globals';
import { logInWithPassword } from './login';

function answeredWith(methods: string[], rules: string[][]) {
  const receipt = { methods, user: { id: 'u' }, expires_at: '2030-01-01T00:00:00.000000Z' };
  const init = { status: 401, headers: { 'openstack-auth-receipt': 'text' } };
  jest.spyOn(globalThis, 'fetch').mockResolvedValue(Response.json({ receipt, required_auth_methods: rules }, init));
  return logInWithPassword({ name: 'ann', domain: 'Default' }, 'secret');
}

afterEach(() => jest.restoreAllMocks());

test('a code is asked for if it is all that some rule lacks', async () => {
  const rules = [
    ['password', 'x509'],
    ['external', 'password', 'totp'],
  ];
  expect(await answeredWith(['password', 'external'], rules)).toMatchObject({ kind: 'needs-code' });
  await expect(answeredWith(['password'], rules)).rejects.toThrow('this page does not offer');
});
