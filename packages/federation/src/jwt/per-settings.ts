/** Keeps what is made from a protocol's settings, such as its fetched keys, for as long as they are in force. */
export function perSettings<Settings extends object, T>(make: (settings: Settings) => T): (settings: Settings) => T {
  const made = new WeakMap<Settings, T>();
  return (settings) => {
    const value = made.get(settings) ?? make(settings);
    made.set(settings, value);
    return value;
  };
}
