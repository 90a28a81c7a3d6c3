import { errorType } from '@spanrail/core';

interface ClientError extends Error {
  /** 2.x names its failures by code; 3.x by class. */
  code?: unknown;
  /** 2.x keeps JetStream's code here; in 3.x it is `code`. */
  api_error?: { err_code?: number };
}

/** The failures that both client generations have, under one name each. */
const CLIENT_FAILURES = new Map<unknown, string>([
  ['TIMEOUT', 'timeout'],
  ['TimeoutError', 'timeout'],
  ['503', 'no_responders'],
  ['NoResponders', 'no_responders'],
  ['NoRespondersError', 'no_responders'],
  ['CONNECTION_CLOSED', 'connection_closed'],
  ['ClosedConnectionError', 'connection_closed'],
  ['CONNECTION_DRAINING', 'connection_draining'],
  ['DrainingConnectionError', 'connection_draining'],
  ['PERMISSIONS_VIOLATION', 'permission_denied'],
  ['PermissionViolationError', 'permission_denied'],
]);

function clientFailure(error: unknown, depth: number = 0): string | undefined {
  if (!(error instanceof Error) || depth > 2) return undefined;
  const { name, code, cause } = error as ClientError;
  return CLIENT_FAILURES.get(name === 'NatsError' ? code : name) ?? clientFailure(cause, depth + 1);
}

/** The `error.type` of a failure in the client. */
export function clientErrorType(error: unknown): string {
  const { name, code, api_error } = (error ?? {}) as Partial<ClientError>;
  // JetStream's code comes first, because 2.x gives a full stream's refusal the `code` 503 of "no responders" too.
  const known = api_error?.err_code ?? clientFailure(error);
  if (known) return String(known);
  return typeof code === 'number' || (name === 'NatsError' && code) ? String(code) : errorType(error);
}
