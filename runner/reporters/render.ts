import { extname } from 'node:path';
import type { Report } from '../results/report.js';

export type Format = 'text' | 'json' | 'junit' | 'tap' | 'ktap' | 'markdown' | 'html';

interface RenderOptions {
  /** For text. */
  readonly color?: boolean;
  /** For text: list every result. */
  readonly verbose?: boolean;
  /** Add `file` and `line` to each JUnit case. */
  readonly junitLocations?: boolean;
}

type Reporter = (report: Report, options: RenderOptions) => string | Iterable<string>;

// A run pays only for the reporters that it uses.
const REPORTERS: Readonly<Record<Format, () => Promise<Reporter>>> = {
  text: async () => (await import('./text.js')).renderText,
  json: async () => (await import('./json.js')).renderJson,
  junit: async () => (await import('./junit.js')).renderJunit,
  tap: async () => (await import('./tap.js')).renderTap,
  ktap: async () => (await import('./ktap.js')).renderKtap,
  markdown: async () => (await import('./markdown.js')).renderMarkdown,
  html: async () => (await import('./html.js')).renderHtml,
};

const EXTENSIONS = new Map<string, Format>([
  ['.xml', 'junit'],
  ['.json', 'json'],
  ['.tap', 'tap'],
  ['.ktap', 'ktap'],
  ['.md', 'markdown'],
  ['.html', 'html'],
  ['.txt', 'text'],
]);

export function formatOfFile(path: string): Format | undefined {
  return EXTENSIONS.get(extname(path).toLowerCase());
}

/** HTML draws its timelines from `Result.steps`, and JSON keeps them so that `merge` can write HTML. */
export function needsSteps(format: Format): boolean {
  return format === 'html' || format === 'json';
}

/** A large report may not fit in one string. */
export async function renderInPieces(
  format: Format,
  report: Report,
  options: RenderOptions,
): Promise<Iterable<string>> {
  const rendered = (await REPORTERS[format]())(report, options);
  return typeof rendered === 'string' ? [rendered] : rendered;
}

export async function render(format: Format, report: Report, options: RenderOptions = {}): Promise<string> {
  return [...(await renderInPieces(format, report, options))].join('');
}
