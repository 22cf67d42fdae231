import { expect } from 'chai';
import { render } from '#runner/reporters/render.js';
import { hostileReport, MIXED, passed, report, skipped } from './samples.js';

const withoutDiagnostics = (ktap) => ktap.split('\n').filter((line) => !/^ *(#|$)/.test(line));

describe('the KTAP report', () => {
  it('nests cases in files in engines, and fails the parents of a failure', async () => {
    expect(withoutDiagnostics(await render('ktap', MIXED))).to.deep.equal([
      'KTAP version 1',
      '1..1',
      '  KTAP version 1',
      '  1..1',
      '    KTAP version 1',
      '    1..5',
      '    ok 1 a mask narrows',
      '    not ok 2 it fails # failed: affinity of app: expected 2, got 2-3',
      '    ok 3 it is skipped # SKIP no KVM',
      '    not ok 4 it breaks # ERROR the engine crashed',
      '    ok 5 it is known # SKIP known failure: a bug since 6.2',
      '  not ok 1 scenarios/execve/narrow.yaml',
      'not ok 1 reference',
    ]);
  });

  it('puts the diagnostics just before their result', async () => {
    expect(await render('ktap', MIXED)).to.match(/ {4}# +actual .* 2-3\n {4}not ok 2 it fails/);
  });

  it('skips a parent whose tests were all skipped', async () => {
    const lines = withoutDiagnostics(await render('ktap', report([passed(), skipped({ file: 'z.yaml' })])));
    expect(lines.slice(-2)).to.deep.equal(['  ok 2 z.yaml # SKIP', 'ok 1 reference']);
  });

  it('lets no text add a line or a directive', async () => {
    const results = withoutDiagnostics(await render('ktap', hostileReport())).slice(6);
    const parts = results.map((line) => /^ *(ok|not ok) (\d) [^#]+(?: # (\S+) .*)?$/.exec(line).slice(1));
    expect(parts).to.deep.equal([
      ['not ok', '1', 'failed:'],
      ['ok', '2', 'SKIP'],
      ['not ok', '3', 'ERROR'],
      ['ok', '4', 'SKIP'],
      ['not ok', '1', undefined],
      ['not ok', '1', undefined],
    ]);
  });
});
