import { expect } from 'chai';
import { printable, printableLines } from '#src/support/printable.js';

describe('printable', () => {
  it('leaves text of any script alone', () => {
    expect(printable('任务 تطبيق 👩‍💻 <a> \\')).to.equal('任务 تطبيق 👩‍💻 <a> \\');
  });

  it('spells out what a terminal would obey or hide', () => {
    expect(printable('a\n\t\r\0\x1b[2J\x7f\x9b\u202e\u2028\ud800\uffff')).to.equal(
      'a\\n\\t\\r\\x00\\x1b[2J\\x7f\\x9b\\u202e\\u2028\\ud800\\uffff',
    );
  });

  it('keeps line breaks when asked to', () => {
    expect(printableLines('a\r\nb\x07\nc')).to.deep.equal(['a', 'b\\x07', 'c']);
  });
});
