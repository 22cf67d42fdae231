import { Readable } from 'node:stream';
import { expect } from 'chai';
import fc from 'fast-check';
import { modelEngine, referencePolicy } from 'asym32';
import { ProtocolError } from '#src/engine/engine-error.js';
import { LineSplitter } from '#src/plugin/line-splitter.js';
import { parseLine } from '#src/plugin/protocol.js';
import { serve } from '#src/plugin/serve.js';
import { LIMITS } from '#src/support/limits.js';

const BOOT = { id: 1, method: 'boot', params: { cpus: 4, aarch32: '2-3', cmdline: '', cgroup: 'v2' } };

async function answersTo(requests, engine = modelEngine(referencePolicy)) {
  const text = requests
    .map((request) => (typeof request === 'string' ? request : JSON.stringify(request)))
    .join('\n');
  const answers = [];
  await serve(
    async () => engine,
    Readable.from([Buffer.from(text)]),
    (line) => answers.push(parseLine('answer', line)),
  );
  return answers;
}

describe('the protocol', () => {
  it('finds the same lines however the bytes are cut', () => {
    const line = fc.string({ unit: 'grapheme' }).filter((text) => !text.includes('\n'));
    const property = fc.property(fc.array(line), fc.integer({ min: 1, max: 9 }), (lines, size) => {
      const [bytes, splitter, found] = [
        Buffer.from(lines.map((text) => `${text}\n`).join('')),
        new LineSplitter(),
        [],
      ];
      for (let at = 0; at < bytes.length; at += size)
        found.push(...splitter.push(bytes.subarray(at, at + size)));
      expect(found).to.deep.equal(lines);
    });
    fc.assert(property, { seed: 1 });
  });

  it('takes a line at the limit, and refuses one byte more', () => {
    const splitter = new LineSplitter();
    expect([...splitter.push(Buffer.alloc(LIMITS.protocolLineBytes, 'x'))]).to.deep.equal([]);
    expect(() => [...splitter.push(Buffer.from('x'))]).to.throw(ProtocolError, /limit of 16 MiB/);
  });

  it('gives an answer with one outcome, or its own error, for any line', () => {
    const shaped = fc.dictionary(
      fc.constantFrom('id', 'result', 'skip', 'error', 'output', '__proto__'),
      fc.oneof(fc.nat(3), fc.jsonValue({ maxDepth: 1 })),
    );
    const property = fc.property(
      fc.oneof(
        fc.string(),
        fc.json(),
        shaped.map((value) => JSON.stringify(value)),
      ),
      (line) => {
        let answer;
        try {
          answer = parseLine('answer', line);
        } catch (error) {
          return error instanceof ProtocolError;
        }
        return (
          Number.isInteger(answer.id) &&
          ['result', 'skip', 'error'].filter((key) => key in answer).length === 1
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });

  it('serves a greeting, a boot and an event', async () => {
    const hello = { id: 7, method: 'hello', params: { protocol: 2 } };
    const [greeting, booted, applied] = await answersTo([
      hello,
      BOOT,
      { id: 9, method: 'apply', params: { verb: 'spawn', task: 'app' } },
    ]);
    expect(greeting).to.nested.include({ id: 7, 'result.protocol': 1, 'result.name': 'reference' });
    expect(booted).to.deep.equal({ id: 1, result: {} });
    expect(applied).to.nested.include({ id: 9, 'result.errno': 0, 'result.affinity.app': '0-3' });
  });

  it('answers a bad request with an error, and goes on', async () => {
    const apply = (id, params) => ({ id, method: 'apply', params });
    const answers = await answersTo([
      'nonsense',
      apply(2, { verb: 'observe' }),
      { ...BOOT, params: { ...BOOT.params, aarch32: '3-1' } },
      BOOT,
      apply(3, { verb: 'fork', task: 'a' }),
      apply(4, { verb: 'offline', cpu: 9 }),
      apply(5, { verb: 'observe' }),
    ]);
    expect(answers.map(({ id, error }) => `${id} ${error ?? 'ok'}`)).to.deep.equal([
      '0 bad request: the line `nonsense` is not JSON',
      '2 bad request: `apply` came before `boot`',
      '1 bad request: `aarch32` in the request must be a CPU list such as "0-2,5", not `"3-1"`',
      '1 ok',
      '3 bad request: `params` in the request lacks `child`',
      '4 bad request: `cpu` in the request has CPU 9, on a machine of 4 CPUs',
      '5 ok',
    ]);
  });

  it('answers every request once, whatever it holds', async () => {
    const key = fc.constantFrom('verb', 'task', 'child', 'cpus', 'cpu', 'bits', 'path', 'cpuset', 'vcpu');
    const value = fc.oneof(
      fc.constantFrom('spawn', 'exit', 'offline', 'cpuset', 'attach', 'kvm_run', '/a/b', '/', '0-9', 32, 3),
      fc.jsonValue({ maxDepth: 1 }),
    );
    const property = fc.asyncProperty(fc.array(fc.dictionary(key, value)), async (actions) => {
      const requests = [
        BOOT,
        ...actions.map((params, index) => ({ id: index + 2, method: 'apply', params })),
      ];
      expect((await answersTo(requests)).map(({ id }) => id)).to.deep.equal(requests.map(({ id }) => id));
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
