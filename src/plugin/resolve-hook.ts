// Lets a module engine import 'asym32' where only the running copy exists, as after `npx` or a global install.
import type { ResolveHook } from 'node:module';

export const resolve: ResolveHook = (specifier, context, nextResolve) =>
  nextResolve(specifier, specifier === 'asym32' ? { ...context, parentURL: import.meta.url } : context);
