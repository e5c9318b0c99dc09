const PURE = 'valuation|readers|rules|accounting';
const LAYERS = ['core', 'platform', 'foundation', 'oversight', 'books'];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('libraries-never-use-apps', { path: '^libs/' }, { path: '^apps/' }),
    forbid(
      'web-knows-only-the-client',
      { path: '^apps/web/' },
      { path: '^(libs/(?!client/)|apps/(?!web/))' },
    ),
    ...LAYERS.slice(0, -1).map((layer, index) =>
      forbid(
        `${layer}-never-looks-up`,
        { path: `^libs/${layer}/` },
        { path: `^libs/(${LAYERS.slice(index + 1).join('|')})/` },
      ),
    ),
    forbid('core-stands-alone', { path: '^libs/core/' }, { path: '^libs/(?!core/)' }),
    forbid(
      'pure-libraries-use-only-core',
      { path: `^libs/(${PURE})/` },
      { path: '^libs/', pathNot: '^libs/(core|$1)/' },
    ),
    forbid(
      'pure-libraries-stay-pure',
      { path: `^libs/(core|${PURE})/` },
      {
        path: '^(node:)?(fs|net|https?|child_process|worker_threads)(/|$)|node_modules/(@nestjs|@prisma|pg|bullmq)/',
      },
    ),
    forbid(
      'modules-meet-at-their-index',
      { path: '^(libs/(?:foundation|oversight|books)/[^/]+|libs/(?!foundation|oversight|books)[^/]+|apps)/' },
      // A subprocess must not load Nest, so subprocess files may use one another directly.
      { path: '^libs/', pathNot: ['^$1/', '/index\\.ts$', '\\.subprocess\\.ts$'] },
    ),
  ],
  options: {
    exclude: '\\.spec\\.tsx?$|/testing/|/generated/',
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['tieout-source', 'import', 'node', 'default'],
    },
  },
};
