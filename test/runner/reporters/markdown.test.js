import { expect } from 'chai';
import { render } from '#runner/reporters/render.js';
import { COMPARISON, failed, hostileReport, mismatch, RED_RUNS, report } from './samples.js';

const markdown = (run) => render('markdown', run);
const outsideCode = (text) => text.replace(/^(`{3,})\w+\n[^]*?\n\1$/gm, '');

describe('the Markdown report', () => {
  it('shows the clauses that depart, and folds the others away', async () => {
    const [inView, unsure, folded] = (await markdown(COMPARISON)).split('<details>');
    expect(inView).to.include('| Clause | reference | linux-6.12 | Scenarios that differ |');
    expect(inView).to.include('| execve.walk | ✅ holds 1/1 | ❌ broken 1/1 | 1 |');
    expect(inView).not.to.include('execve.narrow');
    expect(unsure).to.include('Partly checked or unchecked: 1 clause').and.include('➖ unchecked 0/1');
    expect(folded).to.include('| execve.narrow | ✅ holds 1/1 | ✅ holds 1/1 |  |');
  });

  it('gives each first difference on a line that opens to its grid', async () => {
    const output = await markdown(COMPARISON);
    expect(output).to.include(
      '<b>they part</b>: event 2, affinity of app: 2 on reference; 2-3 on linux-6.12',
    );
    expect(output).to.include('  linux-6.12        . . # #   2-3\n```');
  });

  it('gives the command that mends a baseline', async () => {
    expect(await markdown(RED_RUNS['an orphan'])).to.include('```sh\nasym32 run --update-baseline\n```');
  });

  it('lets no text become markup, a column or a mention', async () => {
    const prose = outsideCode(await markdown(hostileReport()));
    expect(prose).to.include('a&#60;b&#62;&#38;amp;');
    expect(prose.replace(/<\/?(details|summary|b)>/g, '')).not.to.match(/[<`*[\\]|@me/);
    const rows = prose.split('\n').filter((line) => line.startsWith('|'));
    expect(rows.map((row) => row.split('|').length - 2)).to.deep.equal([7, 7, 7, 2, 2, 2, 3, 3, 3]);
  });

  it('fits a GitHub comment, and says how much it cut', async () => {
    const results = Array.from({ length: 5000 }, (_, index) => failed({ name: `任务 ${index}` }));
    const output = await markdown(report(results));
    const shown = output.match(/<b>任务/g).length;
    expect(Buffer.byteLength(output)).to.be.within(50_000, 65_536);
    expect(output).to.include(`**Cut to fit a comment:** ${5000 - shown} more failures.`);
  });

  it('lets no one failure crowd out the others', async () => {
    const huge = failed({ name: 'x'.repeat(1e5), mismatches: [mismatch({ notes: ['y'.repeat(1e5)] })] });
    expect(await markdown(report([huge, failed()])))
      .to.include('… (cut)')
      .and.include('<b>it fails');
  });
});
