import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import { excerptFrame } from '#src/yaml/excerpt.js';

const rows = (place) => excerptFrame(place).split('\n');

describe('excerptFrame', () => {
  const place = { line: 10, column: 4, excerpt: ['a:', '', 'b: 2'] };

  it('numbers the lines and points at the column', () => {
    expect(rows(place)).to.deep.equal(['   8 | a:', '   9 |', '> 10 | b: 2', '     |    ^']);
  });

  it('adds nothing but colour when asked for colour', () => {
    const painted = excerptFrame(place, { color: true });
    expect(painted).to.include('\x1b[31m^');
    expect(stripVTControlCharacters(painted)).to.equal(excerptFrame(place));
  });

  it('keeps the caret in place after escapes and wide characters', () => {
    expect(rows({ line: 1, column: 6, excerpt: ['\t任务: x'] })).to.deep.equal([
      '> 1 | \\t任务: x',
      '    |         ^',
    ]);
  });

  it('shows only the part of a long line around the place', () => {
    const line = `${'a'.repeat(1e6)}X${'b'.repeat(1e6)}`;
    const [source, caret] = rows({ line: 1, column: 1e6 + 1, excerpt: [line] });
    expect(source).to.match(/^> 1 \| …a{60}Xb{59}…$/);
    expect(caret.indexOf('^')).to.equal(source.indexOf('X'));
  });

  it('points just past the end of a line', () => {
    expect(rows({ line: 1, column: 99, excerpt: ['ab'] })).to.deep.equal(['> 1 | ab', '    |   ^']);
  });

  it('is empty without source', () => {
    expect(excerptFrame({ line: 3, column: 1, excerpt: [] })).to.equal('');
  });
});
