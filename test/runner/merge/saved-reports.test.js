// These files were written by release 0.1.0. Every later release must open them, so never regenerate them.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { mergeReports } from '#runner/merge/merge-reports.js';
import { render } from '#runner/reporters/render.js';
import { packagePath } from '#src/support/package-info.js';

const SAID_IN_EVERY_FORMAT = {
  'report-v1.json': ['a failure that the baseline lacks', 'saw 2-3', 'later removed', 'could not start'],
  'comparison-v1.json': ['narrowing keeps a task inside its cpuset', '2-3'],
};

for (const [file, phrases] of Object.entries(SAID_IN_EVERY_FORMAT)) {
  describe(`the saved ${file}`, () => {
    const text = readFileSync(packagePath('test', 'data', 'saved', file), 'utf8');

    it('merges with nothing lost', () => {
      const merged = mergeReports([{ file, text }]);
      const saved = JSON.parse(text);
      delete saved.shard;
      const engines = saved.engines.map((engine, index) => ({
        ...engine,
        clauses: merged.engines[index].clauses,
      }));
      expect(merged).to.deep.equal({ ...saved, asym32: merged.asym32, merged: true, engines });
    });

    it('renders in every format', async () => {
      const merged = mergeReports([{ file, text }]);
      for (const format of ['text', 'json', 'junit', 'tap', 'ktap', 'markdown', 'html']) {
        const output = await render(format, merged, { verbose: true });
        const names = format === 'markdown' ? [] : merged.results.map(({ name }) => name);
        for (const phrase of [...phrases, ...names]) expect(output, format).to.include(phrase);
      }
    });
  });
}
