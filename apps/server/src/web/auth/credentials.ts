import type { IncomingHttpHeaders } from 'node:http';

const LOGIN_COOKIE = 'gwanje_login';
const DEVICE_COOKIE = 'gwanje_device';
const YEAR_S = 365 * 86_400;

const cookieAttributes = (secure: boolean): string => `HttpOnly; SameSite=Strict${secure ? '; Secure' : ''}`;

const readCookie = (name: string, { cookie = '' }: IncomingHttpHeaders): string | undefined =>
  new RegExp(String.raw`(?:^|;\s*)${name}=([\w.-]+)`).exec(cookie)?.[1];

/** With no token, the header removes the cookie. */
export const loginCookie = (token: string | undefined, secure: boolean): string =>
  `${LOGIN_COOKIE}=${token ?? '; Max-Age=0'}; Path=/; ${cookieAttributes(secure)}`;

/** Grants no access. It lets the throttle tell a browser that has logged in before from others at the same address. */
export const deviceCookie = (proof: string, secure: boolean): string =>
  `${DEVICE_COOKIE}=${proof}; Max-Age=${YEAR_S}; Path=/api/v1/login; ${cookieAttributes(secure)}`;

export const readDeviceProof = (headers: IncomingHttpHeaders): string | undefined =>
  readCookie(DEVICE_COOKIE, headers);

/** Whether the browser's headers show that another site's page made the request. Programs send neither header. */
export function isCrossSite({ origin, host, 'sec-fetch-site': site }: IncomingHttpHeaders): boolean {
  if (site === 'cross-site' || site === 'same-site') return true;
  return origin !== undefined && !(URL.canParse(origin) && new URL(origin).host === host);
}

/** A browser may send the cookie with another site's request, so the cookie is ignored for those. */
export function readToken(headers: IncomingHttpHeaders): string | undefined {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  return bearer ?? (isCrossSite(headers) ? undefined : readCookie(LOGIN_COOKIE, headers));
}
