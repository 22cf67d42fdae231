import { expect } from 'chai';
import { lifeIn, parametersOf, VERB_NAMES } from '#src/scenario/verbs.js';

describe('the table of verbs', () => {
  it('gives no verb a second argument that starts or ends a task, which lifeIn() would miss', () => {
    for (const verb of VERB_NAMES) {
      const lives = parametersOf(verb).filter(
        ([, { is, creates, ends }]) => is === 'task' && (creates || ends),
      );
      expect(
        lives.map(([name]) => name),
        verb,
      ).to.deep.equal([lifeIn(verb)?.name ?? []].flat());
    }
  });
});
