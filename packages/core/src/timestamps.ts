/** `2030-01-02T03:04:05.000000`: some clients fail on a zone, and some without six digits. */
export function zonelessTimestamp(time: Date): string {
  return `${time.toISOString().slice(0, -1)}000`;
}

/** `2030-01-02T03:04:05.000000Z` */
export function utcTimestamp(time: Date): string {
  return `${zonelessTimestamp(time)}Z`;
}

export function wholeSeconds(time: Date): Date {
  return new Date(Math.floor(time.getTime() / 1000) * 1000);
}
