import { expect } from 'chai';
import { ObservationLog } from '#runner/execute/observation-log.js';

describe('a log of observations', () => {
  it('gives back all of them, in order and as often as asked, across its compressed blocks', () => {
    const seen = Array.from({ length: 100 }, (_, index) => ({
      errno: 0,
      log: [`${index}\n任`.repeat(30_000)],
    }));
    const log = new ObservationLog();
    for (const saw of seen) log.add(saw);
    expect([[...log], [...log]]).to.deep.equal([seen, seen]);
  });
});
