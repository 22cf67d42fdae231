// The build compiles the schemas, which saves 300 ms on every start.
import { createRequire } from 'node:module';
import type { ValidateFunction } from 'ajv';
import { packagePath } from './package-info.js';

export type ProtocolPart = 'request' | 'answer' | 'greeting' | 'observation';

const require = createRequire(import.meta.url);
const loaded = new Map<string, unknown>();

function compiled(name: string): unknown {
  if (!loaded.has(name)) loaded.set(name, require(packagePath('dist', 'validators', `${name}.cjs`)));
  return loaded.get(name);
}

/** The validator for `schema/NAME.schema.json`. */
export function schemaValidator(name: 'scenario' | 'report' | 'baseline'): ValidateFunction {
  return compiled(name) as ValidateFunction;
}

export function protocolValidator(part: ProtocolPart): ValidateFunction {
  return (compiled('protocol') as Record<ProtocolPart, ValidateFunction>)[part];
}
