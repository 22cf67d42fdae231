import nodeModule, { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { EngineError } from '../engine/engine-error.js';
import type { Engine } from '../engine/engine.js';
import { modelEngine } from '../model/model-engine.js';
import { type Policy, POLICY_DECISIONS } from '../model/policies/policy.js';
import { isRecord } from '../support/dictionary.js';
import { messageOf } from '../support/message-of.js';
import { packagePath } from '../support/package-info.js';
import { checkedEngine } from './checked-engine.js';
import { resolve } from './resolve-hook.js';

/** Makes an engine of what a user supplies: an engine, or a policy for the simulated machine. */
export function engineOf(supplied: unknown): Engine {
  if (isRecord(supplied) && typeof supplied.boot === 'function')
    return checkedEngine(supplied as unknown as Engine);
  const missing = POLICY_DECISIONS.filter(
    (name) => !isRecord(supplied) || typeof supplied[name] !== 'function',
  );
  if (missing.length === POLICY_DECISIONS.length) {
    throw new EngineError(
      'the default export must be an engine, with a method `boot`, or a policy, with a method `execve32`',
    );
  }
  if (missing.length > 0)
    throw new EngineError(`the policy lacks ${missing.join(', ')}; \`...referencePolicy\` supplies them`);
  return checkedEngine(modelEngine(supplied as Policy));
}

export async function loadModuleEngine(path: string): Promise<Engine> {
  let supplied: unknown;
  try {
    supplied = await importDefault(path);
  } catch (error) {
    throw new EngineError(
      `${path} could not be loaded: ${messageOf(error).split('\n').slice(0, 2).join(' ')}`,
    );
  }
  return engineOf(supplied);
}

function hasOwnCopy(path: string): boolean {
  try {
    createRequire(path).resolve('asym32/package.json');
    return true;
  } catch {
    return false;
  }
}

/** `registerHooks` came with Node 22.15, and later releases deprecate `register`. */
function resolveOurName(): void {
  const { registerHooks } = nodeModule as { registerHooks?: (hooks: { resolve: typeof resolve }) => void };
  if (registerHooks) registerHooks({ resolve });
  else nodeModule.register(pathToFileURL(packagePath('dist', 'src', 'plugin', 'resolve-hook.js')));
}

async function importDefault(path: string): Promise<unknown> {
  if (!hasOwnCopy(path)) resolveOurName();
  if (/\.[cm]?ts$/.test(path)) {
    // Node 20 cannot load TypeScript.
    const { createJiti } = await import('jiti');
    return createJiti(path, {
      alias: { asym32: packagePath('dist', 'runner', 'index.js') },
      nativeModules: ['asym32'],
    }).import(path, { default: true });
  }
  return ((await import(pathToFileURL(path).href)) as { default?: unknown }).default;
}
