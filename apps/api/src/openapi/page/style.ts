export const STYLE = `:root {
  color-scheme: light dark;
  --line: light-dark(#dfe3eb, #2a3040);
  --surface: light-dark(#fff, #181c27);
  --accent: light-dark(#2f55d4, #93abff);
  --green: light-dark(#12653a, #7fdca6);
  --red: light-dark(#a31f1f, #ffa5a5);
  background: light-dark(#f4f6fa, #0f121a);
  color: light-dark(#171c28, #e9ecf3);
  font: 0.9375rem/1.5 system-ui, sans-serif;
  overflow-wrap: anywhere;
}
main { max-width: 76rem; margin: 0 auto; padding: 0.5rem 0.5rem 4rem }
nav { display: flex; flex-wrap: wrap; gap: 0.125rem 1rem }
@media (min-width: 56rem) {
  main { display: grid; grid-template: 'nav header' auto 'nav body' 1fr / 12.5rem minmax(0, 1fr); gap: 0 1.5rem }
  nav { grid-area: nav; flex-flow: column; position: sticky; top: 0; max-height: calc(100vh - 2rem); overflow: auto; padding: 1rem 0.25rem }
}
h1 { font-size: 1.5rem; margin: 0.75rem 0 }
h2 { font-size: 1.125rem; margin: 2rem 0 0.5rem }
h3 { display: inline; font-size: 1rem; margin-right: 0.5rem }
p { margin: 0.5rem 0; max-width: 48rem }
a { color: var(--accent) }
nav a { text-decoration: none }
nav a:hover { text-decoration: underline }
b { color: var(--red) }
code, .method, .type { font: 0.8125rem/1.5 ui-monospace, Menlo, Consolas, monospace }
.type { color: var(--green) }
.muted { color: light-dark(#576075, #a0a9bd); font-weight: 400 }
details, article { background: var(--surface); border: 1px solid var(--line); border-radius: 6px; margin: 0.25rem 0 }
article, summary, dl { padding: 0.5rem 0.75rem }
article:target { border-color: var(--accent) }
summary { display: flex; align-items: baseline; cursor: pointer }
summary::after { content: '+'; margin-left: auto; padding-left: 0.5rem }
[open] > summary::after { content: '−' }
summary code { margin-right: 0.5rem }
.method { flex: 0 0 4rem; font-weight: 700; color: light-dark(#7a4b00, #f2c978) }
.get, .head { color: var(--accent) }
.post { color: var(--green) }
.delete { color: var(--red) }
dl { margin: 0; border-top: 1px solid var(--line) }
dt { font-weight: 600 }
dd { margin: 0 0 0.75rem }
ul { list-style: none; margin: 0.125rem 0; padding-left: 0.75rem; border-left: 1px solid var(--line) }
.reply + .reply { margin-top: 0.5rem }`;
