import { escaped, type Page, pageWith } from '../../pages/page';

/** The account page restores its session from this key, so the token is never in a URL. */
const SCRIPT = `const link = document.links[0];
sessionStorage.setItem('lintel-token', link.dataset.token);
location.replace(link.href);`;

export function accountPagePath(baseUrl: string): string {
  return `${new URL(baseUrl).pathname.replace(/\/$/, '')}/account/`;
}

export function accountHandover(baseUrl: string, token: string): Page {
  const link = `<a href="${escaped(accountPagePath(baseUrl))}" data-token="${escaped(token)}">Go to your account</a>`;
  return pageWith(`<p>${link}</p>`, { script: SCRIPT });
}
