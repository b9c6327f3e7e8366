import { z } from 'zod';
import { type Method, requestSchemas, type ValidRequest } from '../api.ts';
import { UserError } from '../common/errors.ts';

export function validate<M extends Method>(method: M, request: unknown): ValidRequest<M> {
  if (!Object.hasOwn(requestSchemas, method)) throw new UserError(`There is no method "${method}".`);
  const parsed = requestSchemas[method].safeParse(request);
  if (!parsed.success)
    throw new UserError(`The request for ${method} is not valid.\n${z.prettifyError(parsed.error)}`);
  return parsed.data as ValidRequest<M>;
}
