import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const CORE = ['geo', 'criteria', 'terrain', 'signal', 'study', 'airport'];
const STEPS = ['load', 'site', 'measure', 'rules', 'assess', 'draw', 'results', 'search'];

// Who may import whom: docs/internals/architecture.md gives the reasons. Everyone may import src/base.
const MAY_IMPORT = {
  base: [],
  geo: [],
  criteria: ['geo'],
  terrain: ['geo'],
  signal: ['geo', 'criteria', 'terrain'],
  read: ['geo'],
  study: ['geo', 'criteria', 'read'],
  airport: ['geo', 'criteria', 'terrain', 'study'],
  load: ['geo', 'criteria', 'terrain', 'read', 'study', 'airport'],
  site: CORE,
  measure: [...CORE, 'site'],
  results: [...CORE, 'site', 'measure', 'layers'],
  rules: [...CORE, 'site', 'measure', 'results'],
  draw: [...CORE, 'site', 'measure', 'results', 'layers'],
  assess: [...CORE, 'site', 'measure', 'results', 'rules'],
  search: [...CORE, 'site', 'measure', 'results', 'rules', 'assess', 'draw', 'layers'],
  limits: [...CORE, 'site', 'measure', 'draw'],
  run: [...CORE, ...STEPS, 'read', 'limits', 'layers'],
  functions: [...CORE, ...STEPS, 'read', 'run', 'layers'],
  review: [...CORE, ...STEPS, 'read', 'limits', 'run', 'layers'],
  write: ['geo', 'results', 'layers'],
  grading: [...CORE, ...STEPS, 'run', 'write'],
  remedies: [...CORE, ...STEPS, 'run', 'grading'],
  ol: ['geo', 'layers'],
  viewer: [...CORE, ...STEPS, 'read', 'layers', 'ol', 'run', 'review', 'remedies', 'write'],
  node: [...CORE, ...STEPS, 'read', 'write', 'run', 'functions', 'review', 'limits', 'layers'],
  cli: [...CORE, ...STEPS, 'grading', 'remedies', 'read', 'write', 'run', 'review', 'layers', 'node'],
};
const PLACES = [...Object.keys(MAY_IMPORT), 'layers'];

function boundary(place, allowed) {
  const barred = PLACES.filter((other) => ![place, 'base', ...allowed].includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})/`,
      allowTypeImports: !['base', 'geo', 'criteria', 'terrain', 'airport', ...STEPS].includes(place),
      message: `src/${place} may import only: ${['base', ...allowed].join(', ')}.`,
    },
  ];
  if (place !== 'node' && place !== 'cli') {
    patterns.push({
      regex: '^node:',
      message: 'Only src/node and src/cli may use Node: the core also runs in browsers.',
    });
  }
  return {
    files: [`src/${place}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

/** scripts/build-tuning.ts reads `[a, b] = list` by index, which a set, an iterator or a string would not allow. */
const UNPACK_ARRAYS_ONLY = {
  create: (context) => ({
    'ArrayPattern:not(:has(> RestElement))'(node) {
      const { program, getTypeAtLocation } = context.sourceCode.parserServices;
      const { init, right } = node.parent;
      const type = getTypeAtLocation(init ?? (node.parent.type === 'AssignmentExpression' ? right : node));
      if (!program.getTypeChecker().getApparentType(type).getNumberIndexType() || type.getProperty('charAt'))
        context.report({ node, message: 'Unpack only an array: spread this into one first.' });
    },
  }),
};

export default tseslint.config(
  { ignores: ['dist', 'out', 'bench/.cache'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // Typed-array loops index within bounds that the compiler cannot see.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{src,layers,scripts,bench,data}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'unpack-arrays-only': UNPACK_ARRAYS_ONLY } } },
    rules: {
      'local/unpack-arrays-only': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  ...Object.entries(MAY_IMPORT).map(([place, allowed]) => boundary(place, allowed)),
);
