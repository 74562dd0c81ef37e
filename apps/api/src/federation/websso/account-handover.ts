import { escaped, type Page, pageWith } from './page';

/** The account page restores its session from this key, so the token is never in a URL. */
const SCRIPT = `const link = document.links[0];
sessionStorage.setItem('lintel-token', link.dataset.token);
location.replace(link.href);`;

export function accountHandover(baseUrl: string, token: string): Page {
  const address = `${new URL(baseUrl).pathname.replace(/\/$/, '')}/account/`;
  return pageWith(`<p><a href="${escaped(address)}" data-token="${escaped(token)}">Go to your account</a></p>`, SCRIPT);
}
