import { SetupError } from '@lintel/core';
import { parsePolicyFile } from './parse-policy-file';

test('a file that overflows the stack of the YAML library is refused by name', () => {
  const parse = () => parsePolicyFile(`{"a": [[${' '.repeat(20)}${'a: b\n'.repeat(20_000)}"role:a"]]}`, 'policy.yaml');
  expect(parse).toThrow(SetupError);
  expect(parse).toThrow('policy.yaml: this is nested too deeply.');
});
