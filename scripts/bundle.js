import { chmodSync } from 'node:fs';
import { build } from 'esbuild';

// The HTML report inlines these two.
await build({
  entryPoints: ['runner/reporters/page/main.ts', 'runner/reporters/page/style.css'],
  bundle: true,
  format: 'iife',
  target: 'es2022',
  outdir: 'dist/page',
});

// Loading a hundred small modules takes as long as replaying the whole suite, so the command is one file.
// It is CommonJS, where a dependency loads only when the code that needs it first runs.
await build({
  entryPoints: ['dist/runner/cli/main.js'],
  bundle: true,
  format: 'cjs',
  platform: 'node',
  packages: 'external',
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  outfile: 'dist/asym32.cjs',
});
chmodSync('dist/asym32.cjs', 0o755);
