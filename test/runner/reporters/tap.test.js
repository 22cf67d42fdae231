import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { render } from '#runner/reporters/render.js';
import { project } from '../../support/cli.js';
import { readJunit } from './read-junit.js';
import { COMPARISON, GREEN_RUNS, HOSTILE_SHOWN, hostileReport, MIXED, RED_RUNS } from './samples.js';
import { throughTapJunit } from './tap-junit.js';

describe('the TAP report', () => {
  it('is flat TAP 13 with a plan', async () => {
    const lines = (await render('tap', MIXED)).split('\n').filter((line) => /^[^\s#]/.test(line));
    expect(lines).to.deep.equal([
      'TAP version 13',
      '1..5',
      'ok 1 - scenarios/execve/narrow.yaml: a mask narrows [reference]',
      'not ok 2 - scenarios/execve/narrow.yaml: it fails [reference]',
      'ok 3 - scenarios/execve/narrow.yaml: it is skipped [reference] # SKIP no KVM',
      'not ok 4 - scenarios/execve/narrow.yaml: it breaks [reference]',
      'ok 5 - scenarios/execve/narrow.yaml: it is known [reference] # SKIP known failure: a bug since 6.2',
    ]);
  });

  const runs = {
    'every status': MIXED,
    'a comparison': COMPARISON,
    'an empty shard': GREEN_RUNS['an empty shard'],
    'an interruption': RED_RUNS['an interruption'],
    'an engine that cannot start': RED_RUNS['an engine that cannot start'],
  };
  for (const [title, run] of Object.entries(runs)) {
    it(`gives tap-junit the cases and failures of our own JUnit: ${title}`, async () => {
      const theirs = throughTapJunit(await render('tap', run));
      const ours = readJunit(await render('junit', run)).cases;
      expect(theirs).to.have.length(ours.length);
      ours.forEach(({ name, verdict }, index) => {
        const converted = theirs[index];
        expect(converted.name).to.include(name);
        expect(converted.verdict?.tag).to.equal(verdict?.tag === 'error' ? 'failure' : verdict?.tag);
        if (converted.verdict?.tag === 'failure') {
          expect(converted.verdict.attributes.message).to.equal(verdict.attributes.message);
        }
      });
    });
  }

  for (const [title, run] of Object.entries({ ...runs, 'any text': hostileReport() })) {
    it(`is read to its end by prove: ${title}`, async () => {
      const place = project({ 'r.tap': await render('tap', run) });
      const { stdout, status } = spawnSync('prove', ['--norc', '-e', 'cat', 'r.tap'], {
        cwd: place.folder,
        encoding: 'utf8',
      });
      const ours = readJunit(await render('junit', run)).root.attributes;
      const red = Number(ours.failures) + Number(ours.errors);
      expect(stdout).to.include(`Tests=${ours.tests},`).and.not.include('Parse errors');
      expect([status, Number(/Failed: (\d+)\)/.exec(stdout)?.[1] ?? 0)]).to.deep.equal([
        red > 0 ? 1 : 0,
        red,
      ]);
    });
  }

  it('keeps any text as text', async () => {
    const cases = throughTapJunit(await render('tap', hostileReport()));
    expect(cases.map(({ verdict }) => verdict.tag)).to.deep.equal([
      'failure',
      'skipped',
      'failure',
      'skipped',
    ]);
    // tap-junit leaves what looks like an entity unescaped.
    const shown = HOSTILE_SHOWN.replace('&amp;', '&');
    expect(cases[0].name).to.equal(`${shown}: ${shown} [${shown}]`);
    expect(cases[2].verdict.attributes).to.include({ message: shown, type: 'error' });
  });
});
