import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/dist/']),
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  // Tests hand functions to Chromium to run.
  { files: ['**/test/*.js'], languageOptions: { globals: globals.browser } },
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
);
