import type { Rotation } from '@lintel/keys';

export function describeRotation(place: string, { primary, removed }: Rotation): string {
  return `${place}: key ${primary} is now primary${removed.length > 0 ? `; removed ${removed.join(', ')}` : ''}`;
}
