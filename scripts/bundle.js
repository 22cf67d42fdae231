import { chmodSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

// The HTML report inlines these two.
await build({
  entryPoints: ['runner/reporters/page/main.ts', 'runner/reporters/page/style.css'],
  bundle: true,
  format: 'iife',
  target: 'es2022',
  outdir: 'dist/page',
});

/** The libraries that every run needs, each with the file of its licence. */
const BUNDLED = {
  yaml: 'LICENSE',
  commander: 'LICENSE',
  picocolors: 'LICENSE',
  'fastest-levenshtein': 'LICENSE.md',
};

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const licences = Object.entries(BUNDLED).map(
  ([name, file]) =>
    `/* This file includes ${name}.\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}*/`,
);

// Loading a hundred small modules takes as long as replaying the whole suite, so the command is one file.
// It is CommonJS, where any other dependency loads only when the code that needs it first runs.
await build({
  entryPoints: ['dist/runner/cli/main.js'],
  bundle: true,
  format: 'cjs',
  platform: 'node',
  external: Object.keys(dependencies).filter((name) => !(name in BUNDLED)),
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  footer: { js: licences.join('\n') },
  outfile: 'dist/asym32.cjs',
});
chmodSync('dist/asym32.cjs', 0o755);
