import { expect } from 'chai';
import { parseDocuments } from '#src/yaml/documents.js';
import { CLI, project, start } from '../../support/cli.js';
import { narrowing } from '../../support/scenarios.js';

describe('parsing', () => {
  it("prints nothing where the parser's own debugging variables happen to be set", async () => {
    const file = `${project({ 's.yaml': narrowing('sample') }).folder}/s.yaml`;
    const validate = (env) => start(process.execPath, [CLI, 'validate', file], { env }).done;
    const [plain, noisy] = await Promise.all([validate({}), validate({ LOG_STREAM: 'ci', LOG_TOKENS: '1' })]);
    expect(noisy).to.deep.equal({ ...plain, code: 0 });
  });

  it('leaves the environment in place, between documents and after an error', () => {
    const { env } = process;
    const documents = parseDocuments(`a: 1\n---\nb: 2\n---\n${'['.repeat(100)}`);
    documents.next();
    expect(process.env).to.equal(env);
    expect(() => [...documents]).to.throw(/nesting/);
    expect(process.env).to.equal(env);
  });
});
