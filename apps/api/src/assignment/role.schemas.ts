import { nonEmpty, openObject, under } from '../rest/bodies';
import * as fields from '../rest/fields';

const name = fields.name(255);

const role = {
  name: name.optional(),
  description: fields.text(255).nullish(),
  domain_id: fields.id.nullish(),
  options: fields.immutableOptions.optional(),
};

export const newRoleBody = under('role', openObject({ ...role, name }));
export const rolePatchBody = under('role', nonEmpty(openObject(role)));
