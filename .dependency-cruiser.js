/* Imports point one way: a layer imports only from those before it. */

const LAYERS = [
  'core',
  'indicators',
  'languages',
  'analysis',
  'data',
  'host',
  'state',
  'client',
  'ui',
  'cli',
];

/** @type {(layer: string) => string} */
const pathOf = (layer) => (layer === 'indicators' ? '^indicators/' : `^src/${layer}/`);

/** @type {(name: string, from: string[], to: string[]) => import('dependency-cruiser').IForbiddenRuleType} */
const forbid = (name, from, to) => ({
  name,
  severity: 'error',
  from: { path: from.map(pathOf) },
  to: { path: to.map(pathOf) },
});

const PAGE = ['state', 'client', 'ui'];
const SANDBOXED = ['core', 'indicators', 'languages', 'analysis', 'host'];

/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, n) =>
      forbid(`order-of-${layer}`, [layer], LAYERS.slice(n + 1)),
    ),
    forbid('data-knows-only-core', ['data'], ['indicators', 'languages', 'analysis']),
    forbid('the-command-knows-no-page', ['cli'], PAGE),
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'node-is-for-the-command-line',
      severity: 'error',
      from: { pathNot: pathOf('cli') },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'the-sandbox-knows-no-page',
      severity: 'error',
      from: { path: SANDBOXED.map(pathOf) },
      to: { path: '^node_modules/', pathNot: '^node_modules/(zod|sucrase|fastest-levenshtein)/' },
    },
    {
      name: 'the-page-computes-nothing',
      severity: 'error',
      from: { path: PAGE.map(pathOf) },
      to: {
        path: '^src/(core/engine/(graph/|evaluate|live-engine|study)|languages/typescript/|analysis/(scanner|research/run)|host/\\w+-engine)',
        dependencyTypesNot: ['type-only'],
      },
    },
  ],
  options: {
    exclude: ['\\.test\\.ts$', '/testing/'],
    doNotFollow: 'node_modules',
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
  },
};
