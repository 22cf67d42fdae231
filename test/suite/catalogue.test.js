import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { CLAUSES } from '#src/scenario/clauses.js';
import { packagePath } from '#src/support/package-info.js';
import { suite } from './fixtures.js';

const page = readFileSync(packagePath('docs/clauses.md'), 'utf8');

/** The table rows that start with a word in backticks, under the second-level heading `title`. */
function rowsUnder(title) {
  const part = page.split(/^## /m).find((text) => text.startsWith(title));
  return part.split(/^### /m).flatMap((text) => {
    const [section] = text.split('\n');
    const rows = text.matchAll(/^\| `(.+?)` +\| (.+?) +\|$/gm);
    return [...rows].map(([, id, statement]) => ({ id, section, statement }));
  });
}

describe('docs/clauses.md', () => {
  it('gives every clause with its section and its statement', () => {
    expect(rowsUnder('The catalogue')).to.deep.equal(CLAUSES);
  });

  it('explains the tags that the suite uses', () => {
    const used = new Set(suite.flatMap(({ tags }) => tags));
    expect(rowsUnder('The suite').map(({ id }) => id)).to.have.members([...used]);
  });
});
