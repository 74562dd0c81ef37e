import { type Identified, inSlices, type JsonObject, SLICE_LENGTH } from '@lintel/core';
import { Reply } from '../http/reply';
import type { Incoming } from '../routing/call';
import type { ApiResource } from './api-resource';

/** A long one is serialized in slices, so that it holds up no other request. */
export async function wholeList<T extends Identified>(
  resource: ApiResource<T>,
  records: readonly T[],
  request: Incoming,
): Promise<JsonObject | Reply> {
  if (records.length <= SLICE_LENGTH) return resource.many(records, request);
  const frame = JSON.stringify(resource.many([], request));
  const gap = frame.indexOf('[') + 1;
  const pieces = [Buffer.from(frame.slice(0, gap))];
  await inSlices(records, (slice) => {
    const members = JSON.stringify(slice.map((record) => resource.present(record, request))).slice(1, -1);
    pieces.push(Buffer.from(pieces.length > 1 ? `,${members}` : members));
  });
  return new Reply(200, Buffer.concat([...pieces, Buffer.from(frame.slice(gap))]));
}
