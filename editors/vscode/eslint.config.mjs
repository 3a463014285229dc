import javascript from '@eslint/js';
import typescript from 'typescript-eslint';

export default typescript.config(
    {ignores: ['eslint.config.mjs']},
    javascript.configs.recommended,
    typescript.configs.strictTypeChecked,
    {
      languageOptions: {parserOptions: {projectService: true, tsconfigRootDir: import.meta.dirname}},
      rules: {
        'max-len': ['error', 120],
        '@typescript-eslint/explicit-function-return-type': 'error',
        '@typescript-eslint/no-confusing-void-expression': ['error', {ignoreArrowShorthand: true}],
        '@typescript-eslint/restrict-template-expressions': ['error', {allowNumber: true}],
      },
    });
