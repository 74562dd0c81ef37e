export default {
  testMatch: ['<rootDir>/{apps,packages}/*/src/**/*.test.ts'],
  transform: { '\\.ts$': '@swc/jest' },
  extensionsToTreatAsEsm: ['.ts'],
  testTimeout: 60_000,
};
