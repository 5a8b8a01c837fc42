// Run from the project's root, by `make lint`.
import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {rules: {eqeqeq: 'error', 'prefer-const': 'error', curly: 'error'}},
  {files: ['web/*.js'], languageOptions: {globals: globals.node}},
  {files: ['web/src/*.js'], languageOptions: {globals: {...globals.browser, ...globals.worker}}},
  {files: ['src/explain/page/*.js'],
   languageOptions: {sourceType: 'script', globals: {document: 'readonly'}}},
];
