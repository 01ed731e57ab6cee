import { serverConfig, type Environment } from '@/lib/networks/config';
import type { Config } from '@/lib/networks/types';
import { OPERATIONS, type RegisteredOperation } from '@/lib/operations/registry';
import { Gate, serverGate } from './gate';
import { failureResponse, type Handler } from './http';
import { readApiSettings } from './settings';

/** What REST and MCP over HTTP are made from. */
export interface Service {
  gate: Gate;
  config: Config;
  /** Only those that anonymous callers may have. */
  operations: readonly RegisteredOperation[];
}

export function createService(env: Environment, gate = new Gate(readApiSettings(env))): Service {
  return { gate, config: serverConfig(env), operations: OPERATIONS.filter(({ local }) => !local) };
}

/** A route's handler, made at its first request: the build has none of the deployment's settings. */
export function serve(create: (service: Service) => Handler): Handler {
  let handle: Handler | undefined;
  return async (request) => {
    try {
      handle ??= create(createService(process.env, serverGate()));
    } catch (cause) {
      return failureResponse(new Error('The API cannot start with these settings.', { cause }));
    }
    return handle(request);
  };
}
