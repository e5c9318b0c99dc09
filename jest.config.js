const shared = {
  testEnvironmentOptions: { customExportConditions: ['tieout-source', 'node'] },
  resolver: '<rootDir>/test/support/resolver.cjs',
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/.cache'],
  // Several dependencies ship only as ES modules, which Jest cannot require before Node 24.9.
  transformIgnorePatterns: [],
  transform: {
    '^(?!.*/test/support/global-).*\\.(ts|m?js)$': [
      '@swc/jest',
      {
        module: { type: 'commonjs' },
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
      },
    ],
  },
};

const project = (displayName, ...globs) => ({
  ...shared,
  displayName,
  testMatch: globs.map((glob) => `<rootDir>/${glob}/**/*.spec.ts`),
});

// These suites share one built server on embedded Postgres. Each test makes a tenant of its own.
const withServer = {
  globalSetup: '<rootDir>/test/support/global-setup.mjs',
  globalTeardown: '<rootDir>/test/support/global-teardown.mjs',
};

export default {
  testTimeout: 120_000,
  maxWorkers: 2,
  testSequencer: './test/support/sequencer.mjs',
  projects: [
    project('unit', 'libs', 'apps'),
    { ...project('api', 'test/api', 'test/journeys'), ...withServer },
    { ...project('real', 'test/real'), ...withServer },
    {
      ...project('browser', 'test/browser'),
      ...withServer,
      transformIgnorePatterns: ['/(playwright|axe)-core/'],
    },
    project('deployment', 'test/deployment', 'test/compatibility'),
    project('faults', 'test/faults'),
  ],
};
