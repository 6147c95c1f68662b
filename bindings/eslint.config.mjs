// The tools are installed beside the package's source.
import {createRequire} from 'node:module';

const require = createRequire(new URL('js/', import.meta.url));

export default [
  require('@eslint/js').configs.recommended,
  ...require('typescript-eslint').configs.recommended,
  {
    languageOptions: {globals: {...require('globals').node, ...require('globals').browser}},
    rules: {'max-len': ['error', 130], 'semi': 'error', 'eqeqeq': 'error'},
  },
];
