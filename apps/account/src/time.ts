/** The API's times are in UTC, whether or not they end in Z. */
export function parseTime(text: string): Date {
  return new Date(text.endsWith('Z') ? text : `${text}Z`);
}

export function formatDay(time: Date): string {
  return time.toLocaleDateString('en-GB', { dateStyle: 'medium' });
}
