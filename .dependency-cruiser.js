/* Imports point one way. Each folder lists the folders that it may import from. */

const CORE = ['swag', 'bars', 'engine', 'errors'];
const PAGE = [...CORE, 'data', 'measure', 'quant', 'session', 'ui', 'workspace', 'bridge'];

/** @type {Record<string, string[]>} */
const LAYERS = {
  swag: [],
  bars: ['swag'],
  engine: ['swag', 'bars'],
  indicators: ['engine', 'script'],
  measure: ['swag', 'bars', 'engine'],
  pipeline: ['engine'],
  script: [...CORE, 'indicators', 'measure'],
  quant: [...CORE, 'indicators', 'measure', 'pipeline', 'script'],
  session: [...CORE, 'indicators', 'measure', 'pipeline', 'quant', 'script'],
  data: ['swag', 'bars', 'errors'],
  ui: ['bars', 'engine', 'errors'],
  workspace: [...CORE, 'data', 'quant', 'session', 'ui'],
  bridge: PAGE,
  alerts: PAGE,
  chart: PAGE,
  sharing: PAGE,
  worksheet: PAGE,
  compare: [...PAGE, 'worksheet'],
  research: [...PAGE, 'indicators', 'worksheet'],
  formula: [...PAGE, 'pipeline'],
  importer: PAGE,
  markets: PAGE,
  picker: PAGE,
  settings: PAGE,
  studio: [...PAGE, 'indicators', 'research'],
  app: [
    ...PAGE,
    'alerts',
    'sharing',
    'chart',
    'compare',
    'research',
    'formula',
    'importer',
    'markets',
    'picker',
    'settings',
    'studio',
  ],
  cli: [...CORE, 'indicators', 'quant', 'pipeline', 'script', 'data'],
};

/** @type {(layer: string) => string} */
const pathOf = (layer) => (layer === 'indicators' ? '^indicators/' : `^src/${layer}[/.]`);
const PORTABLE = [
  'swag',
  'bars',
  'engine',
  'indicators',
  'measure',
  'pipeline',
  'quant',
  'script',
  'session',
].map(pathOf);
const SCREENS = [
  'ui',
  'workspace',
  'bridge',
  ...Object.keys(LAYERS).filter((layer) => LAYERS[layer].includes('bridge')),
].map(pathOf);

/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: [
    ...Object.entries(LAYERS).map(([layer, allowed]) => ({
      name: `imports-of-${layer}`,
      severity: /** @type {const} */ ('error'),
      from: { path: pathOf(layer) },
      to: { path: '^(src|indicators|workers)/', pathNot: [layer, ...allowed].map(pathOf) },
    })),
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'node-is-for-the-command-line',
      severity: 'error',
      from: { pathNot: pathOf('cli') },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'portable-code-knows-no-page',
      severity: 'error',
      from: { path: PORTABLE },
      to: { path: '^node_modules/', pathNot: '^node_modules/(zod|sucrase|fastest-levenshtein)/' },
    },
    {
      name: 'the-page-computes-nothing',
      severity: 'error',
      from: { path: SCREENS },
      to: {
        path: '^src/(engine/(graph/|evaluate|live-engine|study)|script/|quant/(?!report)|session/session)',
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
