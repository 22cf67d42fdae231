import { expect } from 'chai';
import { VARIATION_NAMES } from '#runner/vary/variations.js';
import { pageText } from '../support/docs.js';
import { suite } from './fixtures.js';

const PAGE = 'docs/kernel-code.md';

/** The last cell of each row that is neither the table's head nor a heading within it. */
const cells = [...pageText(PAGE).matchAll(/^\|(?! \*\*).*\| (.+?) +\|$/gm)].slice(2).map(([, cell]) => cell);

const filesIn = (cell) => [...cell.matchAll(/`(\S+\.yaml)`/g)].map(([, file]) => `scenarios/${file}`);
const variationsIn = (cell) => [...cell.matchAll(/\b_([a-z]+)_\b/g)].map(([, name]) => name);

describe(PAGE, () => {
  it('names only scenario files and variations that exist', () => {
    expect(suite.map(({ origin }) => origin.file)).to.include.members(cells.flatMap(filesIn));
    expect(VARIATION_NAMES).to.include.members(cells.flatMap(variationsIn));
  });

  it('gives each row a file, a variation or a reason', () => {
    const isAnswered = (cell) =>
      /^None.*: \w/.test(cell) || [...filesIn(cell), ...variationsIn(cell)].length > 0;
    expect(cells).not.to.be.empty;
    expect(cells.filter((cell) => !isAnswered(cell))).to.deep.equal([]);
  });
});
