import { expect } from 'chai';
import { CLAUSES } from '#src/scenario/clauses.js';
import * as samples from '../runner/reporters/samples.js';
import { useChromium } from './chromium.js';

const { COMPARISON, failed, HOSTILE_SHOWN, MIXED, mismatch, passed, report, steps } = samples;

const titles = (page) => page.locator('.scenario .title b').allTextContents();
const focused = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
const style = (locator, property) => locator.evaluate((node, name) => getComputedStyle(node)[name], property);

/** The grids of the timeline, as a screen reader hears them. */
async function grids(page) {
  await page.locator('.timeline').waitFor();
  return page.locator('.timeline .strip').evaluateAll((strips) => strips.map((strip) => strip.ariaLabel));
}

describe('the HTML report', () => {
  const open = useChromium();

  it('shows all clauses at once, above the scenarios', async () => {
    const results = CLAUSES.map(({ id }) => failed({ name: id, covers: [id] }));
    const page = await open(report(results), { viewport: { width: 1280, height: 720 } });
    const [matrix, list] = [page.locator('.matrix'), page.locator('.list')];
    expect(await matrix.locator('.tile').count()).to.equal(CLAUSES.length);
    expect(await matrix.evaluate((node) => node.scrollWidth - node.clientWidth)).to.equal(0);
    expect((await matrix.boundingBox()).y).to.be.below((await list.boundingBox()).y);
  });

  it('explains each sign of the matrix in a legend', async () => {
    for (const sample of [MIXED, COMPARISON]) {
      const page = await open(sample);
      const [used, explained] = await Promise.all(
        ['.tile .sign', '.legend .sign'].map((signs) => page.locator(signs).allTextContents()),
      );
      expect(explained).to.include.members(used);
    }
  });

  it('leads from a cell to its scenarios, and keeps that view in its address', async () => {
    const page = await open(COMPARISON);
    await page.getByRole('button', { name: 'execve.walk: linux-6.12, broken' }).click();
    expect(await titles(page)).to.deep.equal(['they part']);
    await page.reload();
    expect(await titles(page)).to.deep.equal(['they part']);
    await page.getByRole('button', { name: 'Clear filters' }).click();
    expect(await titles(page)).to.have.length(4);
  });

  it('lists the worst first, and filters by status and by text', async () => {
    const page = await open(MIXED);
    expect((await titles(page)).slice(0, 3)).to.deep.equal(['it breaks', 'it fails', 'it is known']);
    const status = page.getByRole('group', { name: 'Status' });
    await status.getByRole('button', { name: 'fail 1' }).click();
    await status.getByRole('button', { name: 'skip 1' }).click();
    expect(await titles(page)).to.deep.equal(['it fails', 'it is skipped']);
    await page.getByRole('searchbox').fill('kvm NO');
    expect(await titles(page)).to.deep.equal(['it is skipped']);
    await page.getByRole('searchbox').fill('nothing has this');
    expect(await page.locator('.list').textContent()).to.include('No scenario matches');
  });

  it('draws a timeline of each engine, and marks where they part', async () => {
    const page = await open(COMPARISON, { hash: '#status=differ' });
    expect(await grids(page)).to.deep.equal(['CPUs 0-3', 'CPUs 0-3', 'CPUs 2', 'CPUs 2-3; differs on 3']);
    expect(await page.locator('.parts th').textContent()).to.match(/^execve.*first difference$/);
  });

  it('tells capable, offline and differing CPUs apart without colour', async () => {
    const page = await open(report([failed({ steps: steps('2-3', '0,2-3') })]));
    expect((await grids(page))[1]).to.equal('CPUs 2-3; offline 1; differs on 3');
    const cpus = page.locator('.timeline .strip').nth(1).locator('.cpu');
    const looks = (property) => Promise.all([0, 1, 2, 3].map((cpu) => style(cpus.nth(cpu), property)));
    expect(await looks('borderRadius')).to.deep.equal(['2px', '2px', '11px', '11px']);
    expect(await looks('borderStyle')).to.deep.equal(['solid', 'dashed', 'solid', 'solid']);
    expect(await looks('outlineStyle')).to.deep.equal(['none', 'none', 'none', 'solid']);
  });

  it('marks only the CPUs beyond a bound', async () => {
    const mismatches = [mismatch({ expected: 'within 0-2', expectedCpus: '0-2' })];
    const page = await open(report([failed({ mismatches, steps: steps('2-3') })]));
    expect((await grids(page))[1]).to.equal('CPUs 2-3; differs on 3');
  });

  it('says of each event only what is new', async () => {
    const seen = (errno, effective) => ({
      errno,
      splat: false,
      cpusets: { '/a': { cpus: '0-1', effective } },
    });
    const trace = [seen(0, '0-1'), seen('EINVAL', '0-1'), seen(0, '0')].map((saw) => ({ event: 'e', saw }));
    const page = await open(report([passed({ steps: trace })]));
    await grids(page);
    expect(await page.locator('.fact').allTextContents()).to.deep.equal([
      '/a cpus: 0-1',
      '/a effective: 0-1',
      'errno: EINVAL',
      '/a effective: 0',
    ]);
  });

  it('follows one task, whatever its name', async () => {
    const saw = JSON.parse('{ "errno": 0, "affinity": { "__proto__": "0", "constructor": "1" } }');
    const page = await open(report([passed({ steps: [{ event: 'e', saw }] })]));
    expect(await grids(page)).to.deep.equal(['CPUs 0', 'CPUs 1']);
    await page.getByRole('combobox', { name: 'Task' }).selectOption('constructor');
    expect(await grids(page)).to.deep.equal(['CPUs 1']);
  });

  it('groups the CPUs of a large machine', async () => {
    const topology = { cpus: 4096, aarch32: '2048-4095', cmdline: '' };
    const saw = { errno: 0, affinity: { app: '4095' } };
    const page = await open(report([passed({ topology, steps: [{ event: 'e', saw }] })]));
    await grids(page);
    expect(await page.locator('.strip .cpu').allTextContents()).to.deep.equal([
      '0-2047',
      '2048-4094',
      '4095',
    ]);
  });

  it('opens a long timeline where the trouble is', async () => {
    const trace = Array.from({ length: 250 }, () => steps('2')[0]);
    const page = await open(report([failed({ steps: trace, mismatches: [mismatch({ event: 230 })] })]));
    expect(await grids(page)).to.have.length(50);
    await page.getByRole('button', { name: 'Earlier events' }).click();
    expect(await page.locator('.number').first().textContent()).to.equal('101');
  });

  it('works by keyboard alone', async () => {
    const page = await open(COMPARISON);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('Tab', 'Tab');
    expect(await focused(page)).to.equal('sysfs.lists: reference, broken: 0 passed, 1 failed, 0 skipped');
    await press('ArrowDown', 'End', 'ArrowLeft', 'ArrowLeft');
    expect(await focused(page)).to.match(/^execve.narrow: linux-6.12, .*1 passed/);
    await press('Tab');
    expect(await focused(page)).to.equal('Search scenarios');
    await press('Shift+Tab', 'Enter');
    expect(await focused(page)).to.equal('1 of 4 scenarios');
    await press('Tab', 'Enter');
    expect(await page.locator('.scenario[open]').count()).to.equal(0);
    await press('/', 'x');
    expect(await page.getByRole('searchbox').inputValue()).to.equal('x');
  });

  it("follows the system's theme until told otherwise", async () => {
    const background = (page) => style(page.locator('body'), 'backgroundColor');
    const [light, dark] = [
      await open(MIXED, { colorScheme: 'light' }),
      await open(MIXED, { colorScheme: 'dark' }),
    ];
    expect(await background(dark)).not.to.equal(await background(light));
    await dark.getByRole('button', { name: 'Light / dark' }).click();
    expect(await background(dark)).to.equal(await background(light));
  });

  it('fits a phone', async () => {
    const page = await open(COMPARISON, {
      hash: '#clause=execve.walk',
      viewport: { width: 390, height: 800 },
    });
    await grids(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(390);
    for (const part of ['.matrix', '.timeline .scroll'])
      expect(await page.locator(part).evaluate((node) => node.scrollWidth - node.clientWidth), part).to.equal(
        0,
      );
  });

  it('draws a page of 5,000 results at a time, and searches them all', async () => {
    const results = Array.from({ length: 5000 }, (_, n) =>
      failed({ name: `case-${n}`, steps: steps('2-3') }),
    );
    const page = await open(report(results));
    expect(await titles(page)).to.have.length(100);
    await page.getByRole('button', { name: 'Show 100 more of the 4900 left' }).click();
    expect(await titles(page)).to.have.length(200);
    await page.getByRole('searchbox').fill('case-4999');
    expect(await titles(page)).to.deep.equal(['case-4999']);
    expect(await grids(page)).to.have.length(2);
  });

  it("keeps a scenario's and an engine's text as text", async () => {
    const page = await open(samples.hostileReport());
    for (const name of [HOSTILE_SHOWN, 'known', 'skipped', 'broken']) {
      await page.locator('.title b').getByText(name, { exact: true }).click();
    }
    await page.locator('.detail').nth(3).waitFor();
    expect(await page.locator('.timeline tbody th').textContent()).to.equal(HOSTILE_SHOWN);
    expect(await page.locator('img').count()).to.equal(0);
    expect(await page.locator('script').count()).to.equal(2);
  });

  it('shows what went wrong outside any scenario', async () => {
    const notices = {
      'an engine that cannot start': /\[mine\] no such file.*ENOENT/,
      'an orphan': /known\.yaml:7:.*it is gone.*asym32 run --update-baseline/,
      'an interruption': /interrupted/,
      'no scenario': /nothing was checked/,
    };
    for (const [run, notice] of Object.entries(notices)) {
      const page = await open(samples.RED_RUNS[run]);
      expect((await page.locator('.notice').allTextContents()).join()).to.match(notice);
      expect(await page.locator('.verdict').getAttribute('aria-label')).to.equal('fail');
    }
  });

  it('forbids itself the network', async () => {
    const page = await open(MIXED);
    const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
    expect(policy).to.match(/^default-src 'none'; script-src 'sha256-\S+'; style-src 'sha256-\S+';/);
  });

  it('shows the text report where scripts are off', async () => {
    const page = await open(samples.hostileReport(), { javaScriptEnabled: false });
    expect(await page.locator('pre').innerText()).to.include(`note: ${HOSTILE_SHOWN}`);
  });
});
