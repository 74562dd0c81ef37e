import { LONGEST_REGION_REFERENCE } from '@lintel/catalog';
import { UNLIMITED } from '@lintel/limit';
import { z } from 'zod';
import { closedObject, under } from '../rest/bodies';
import * as fields from '../rest/fields';

const amount = z
  .int()
  .min(UNLIMITED)
  .max(2 ** 31 - 1);
const description = fields.description.optional();

const resource = {
  service_id: fields.id,
  region_id: fields.text(LONGEST_REGION_REFERENCE, 1).nullish(),
  resource_name: fields.label(255),
};

const registeredLimit = z.object({ ...resource, default_limit: amount, description });
const limit = {
  ...resource,
  project_id: fields.id.nullish(),
  domain_id: fields.id.nullish(),
  resource_limit: amount,
  description,
};

export const newRegisteredLimitsBody = under(
  'registered_limits',
  fields.list(closedObject(registeredLimit.shape)).min(1),
);
export const registeredLimitPatchBody = under('registered_limit', closedObject(registeredLimit.partial().shape));
export const newLimitsBody = under('limits', fields.list(closedObject(limit)).min(1));
export const limitPatchBody = under('limit', closedObject({ resource_limit: amount.optional(), description }));
