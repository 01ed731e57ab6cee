import { createContext, use, type Context } from 'react';

/** A context with no default, and the hook that reads it. */
export function requiredContext<T>(name: string): [Context<T | undefined>, () => T] {
  const context = createContext<T | undefined>(undefined);
  function useRequired(): T {
    const value = use(context);
    if (value === undefined) throw new Error(`There is no ${name} provider above this component.`);
    return value;
  }
  return [context, useRequired];
}
