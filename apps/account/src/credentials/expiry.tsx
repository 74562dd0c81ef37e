import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Field, Select } from '../ui/fields';
import type { Values } from '../ui/form';

const DAY_MILLISECONDS = 86_400_000;
// Still in the year 9999 in UTC, whatever the time zone.
const LAST_DAY = '9999-12-30';

const CHOICES = [
  ['7', 'In 7 days'],
  ['30', 'In 30 days'],
  ['90', 'In 90 days'],
  ['365', 'In a year'],
  ['day', 'On a day that I choose'],
  ['never', 'Never'],
] as const;

export function ExpiryFields(): VNode {
  const [choice, setChoice] = useState('90');
  return (
    <>
      <Select label="Expires" name="expiry" options={CHOICES} value={choice} onChange={setChoice} />
      {choice === 'day' && <Field label="Last day" name="day" type="date" min={today()} max={LAST_DAY} />}
    </>
  );
}

/** A chosen day lasts to its end in the user's time zone. */
export function chosenExpiry(values: Values): string | null {
  const choice = values.exact('expiry');
  if (choice === 'never') return null;
  const time = choice === 'day' ? `${values.exact('day')}T23:59:59` : Date.now() + Number(choice) * DAY_MILLISECONDS;
  return new Date(time).toISOString();
}

function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
