/** Jest would hold `console.log` back, and frame it. */
export function say(text: string): void {
  process.stdout.write(`${text}\n`);
}
