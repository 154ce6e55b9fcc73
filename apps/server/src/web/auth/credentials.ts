import type { IncomingHttpHeaders } from 'node:http';

const LOGIN = 'gwanje_login';
const DEVICE = 'gwanje_device';
const YEAR_S = 365 * 86_400;

const attributes = (secure: boolean): string => `HttpOnly; SameSite=Strict${secure ? '; Secure' : ''}`;

const cookieOf = (name: string, { cookie = '' }: IncomingHttpHeaders): string | undefined =>
  new RegExp(String.raw`(?:^|;\s*)${name}=([\w.-]+)`).exec(cookie)?.[1];

/** With no token, the header that removes the cookie. */
export const loginCookie = (token: string | undefined, secure: boolean): string =>
  `${LOGIN}=${token ?? '; Max-Age=0'}; Path=/; ${attributes(secure)}`;

/** It grants nothing. It only tells a browser that has logged in before from a stranger at the same address. */
export const deviceCookie = (proof: string, secure: boolean): string =>
  `${DEVICE}=${proof}; Max-Age=${YEAR_S}; Path=/api/v1/login; ${attributes(secure)}`;

export const deviceOf = (headers: IncomingHttpHeaders): string | undefined => cookieOf(DEVICE, headers);

/** Whether a browser says that the request comes from a page that is not ours. Programs send neither header. */
export function isFromAnotherSite({ origin, host, 'sec-fetch-site': site }: IncomingHttpHeaders): boolean {
  if (site === 'cross-site' || site === 'same-site') return true;
  return origin !== undefined && !(URL.canParse(origin) && new URL(origin).host === host);
}

/** A browser adds the cookie to any page's request, so the cookie counts only when the page is our own. */
export function tokenOf(headers: IncomingHttpHeaders): string | undefined {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  return bearer ?? (isFromAnotherSite(headers) ? undefined : cookieOf(LOGIN, headers));
}
