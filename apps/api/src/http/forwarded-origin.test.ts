import { forwardedOrigin } from './forwarded-origin';

test.each([
  [{}, {}],
  [{ 'x-forwarded-proto': 'HTTPS, http' }, { protocol: 'https' }],
  [{ 'x-forwarded-proto': 'javascript', 'x-forwarded-host': 'a.example:8443' }, { host: 'a.example:8443' }],
  [{ forwarded: 'for=192.0.2.1;Proto=https;host="a.example:1", host=b' }, { protocol: 'https', host: 'a.example:1' }],
  [{ forwarded: 'for=192.0.2.1', 'x-forwarded-proto': 'https' }, {}],
])('%j is the origin %j', (headers, origin) => {
  expect(forwardedOrigin(headers)).toEqual(origin);
});
