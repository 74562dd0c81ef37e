import { gauge, total } from '@lintel/core';
import { exposition, familyOf, mergeFamilies } from './families';

const names = { name: 'lintel_x', help: 'Two\nlines', labels: ['a'], read: () => 0 } as const;

test("a label's value stays text, and what is no number is left out", () => {
  const family = familyOf(total(names), [
    [['"} 1\nlintel_y{\\'], 2],
    [['b'], NaN],
    [['c'], Infinity],
  ]);
  expect(exposition([family])).toBe(
    '# HELP lintel_x Two\\nlines\n# TYPE lintel_x counter\nlintel_x{a="\\"} 1\\nlintel_y{\\\\"} 2\n',
  );
});

test.each([
  [undefined, 9],
  ['min', 2],
  ['max', 4],
] as const)('merged by %s, 2, 3 and 4 give %i', (merge, expected) => {
  const metric = gauge({ ...names, merge });
  const one = familyOf(metric, [
    [['b'], 2],
    [['b'], 3],
  ]);
  const other = familyOf(metric, [
    [['b'], 4],
    [['c'], 1],
  ]);
  expect(mergeFamilies([one, other])).toMatchObject([
    { series: { 'lintel_x{a="b"}': expected, 'lintel_x{a="c"}': 1 } },
  ]);
});
