import { expect } from 'chai';
import { project } from '../support/cli.js';
import { pageText } from '../support/docs.js';

const { version, files } = JSON.parse(pageText('package.json'));

describe('the version of package.json', () => {
  it('is that of the lock file', () => {
    const lock = JSON.parse(pageText('package-lock.json'));
    expect([lock.version, lock.packages[''].version]).to.deep.equal([version, version]);
  });

  it('heads the changelog, which is shipped and lists each release once, newest first', () => {
    const listed = [...pageText('CHANGELOG.md').matchAll(/^## (.*)/gm)].map(([, title]) => title);
    const newestFirst = [...new Set(listed)].sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    expect(listed).to.deep.equal(newestFirst);
    expect(listed[0]).to.equal(version);
    expect(files).to.include('CHANGELOG.md');
  });

  it('is what --version prints', async () => {
    expect(await project().asym32('--version')).to.include({ code: 0, stdout: `${version}\n` });
  });

  for (const format of ['text', 'json', 'junit', 'tap', 'ktap', 'markdown', 'html']) {
    it(`is in a report in ${format}`, async () => {
      const { stdout } = await project().asym32('run', '--tag', 'smoke', '--format', format);
      expect(stdout).to.match(new RegExp(`asym32\\W+(value\\W+)?${version.replaceAll('.', '\\.')}`));
    });
  }
});
