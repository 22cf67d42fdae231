import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '#src/support/package-info.js';

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  'examples/python-engine/README.md',
  ...readdirSync(packagePath('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const pageText = (page) => readFileSync(packagePath(page), 'utf8');

export function codeBlocks(pages = PAGES) {
  return pages.flatMap((page) =>
    [...pageText(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, text]) => ({
      page,
      language,
      text,
    })),
  );
}
