import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { packagePath } from '../../src/support/package-info.js';
import type { Report } from '../results/report.js';
import { isGreen, runProblems } from '../results/run-problems.js';
import { scenariosOf } from '../results/scenarios.js';
import type { PageData, Traces } from './page/page-data.js';
import { headline } from './parts/summary.js';
import { renderText } from './text.js';

function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function pageData(report: Report): PageData {
  return {
    report: { ...report, results: report.results.map((result) => ({ ...result, steps: undefined })) },
    headline: headline(report),
    green: isGreen(report),
    problems: runProblems(report),
    traces: scenariosOf(report).map(({ results }) => {
      const traces: Traces = results.map(({ steps = [] }) => steps);
      return deflateSync(JSON.stringify(traces)).toString('base64');
    }),
  };
}

/** The build bundles `page/` into these. */
function asset(name: string): string {
  return readFileSync(packagePath('dist', 'page', name), 'utf8');
}

function allow(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

/** One file that can load nothing and run no script but its own. Where scripts are off, it shows the text report. */
export function renderHtml(report: Report): string {
  const script = asset('main.js');
  const style = asset('style.css');
  const policy = `default-src 'none'; script-src ${allow(script)}; style-src ${allow(style)}; base-uri 'none'; form-action 'none'`;
  const data = pageData(report);
  // Without a `<`, no text can end the element.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${data.green ? '✓' : '✗'} asym32: ${escapeHtml(data.headline)}</title>
<style>${style}</style>
</head>
<body>
<noscript><pre>${escapeHtml(renderText(report))}</pre></noscript>
<script type="application/json" id="data">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}
