import { z } from 'zod';
import { closedObject, nonEmpty, openObject, under } from '../rest/bodies';
import * as fields from '../rest/fields';

const type = fields.text(255);

export const newCredentialBody = under(
  'credential',
  openObject({ user_id: fields.id, project_id: fields.optionalReference(64), type, blob: z.string() }),
);

export const credentialPatchBody = under(
  'credential',
  nonEmpty(
    closedObject({
      id: fields.id.optional(),
      user_id: fields.id.optional(),
      project_id: fields.id.nullish(),
      type: type.optional(),
      blob: z.string().optional(),
    }),
  ),
);

export const newEc2KeyBody = z.object({ tenant_id: fields.id });

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined);

/** Signers write a number or a boolean as Python does. */
const signedValue = z.union([
  z.string(),
  z.number().transform(String),
  z.boolean().transform((on) => (on ? 'True' : 'False')),
]);

function signedValues(spelling: (name: string) => string): z.ZodType<ReadonlyMap<string, string>> {
  return z
    .record(z.string(), signedValue)
    .nullish()
    .transform((given) => new Map(Object.entries(given ?? {}).map(([name, value]) => [spelling(name), value])));
}

const signedRequest = z
  .object({
    access: text,
    signature: text,
    verb: text,
    host: text,
    path: text,
    body_hash: text,
    token: text,
    params: signedValues((name) => name),
    headers: signedValues((name) => name.trim().toLowerCase()),
  })
  .transform(({ body_hash, ...rest }) => ({ ...rest, bodyHash: body_hash }))
  .nullish();

/** Services use all three names. */
export const signedRequestBody = z
  .looseObject({ credentials: signedRequest, credential: signedRequest, ec2Credentials: signedRequest })
  .refine((body) => Object.keys(body).length > 0, 'must hold credentials')
  .transform(({ credentials, credential, ec2Credentials }) => credentials ?? credential ?? ec2Credentials);
