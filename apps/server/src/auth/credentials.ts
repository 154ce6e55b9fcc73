import type { IncomingHttpHeaders } from 'node:http';

const COOKIE = 'gwanje_login';
const COOKIE_PATTERN = new RegExp(String.raw`(?:^|;\s*)${COOKIE}=([\w-]+)`);

/** With no token, the header that removes the cookie. */
export const loginCookie = (token?: string): string =>
  `${COOKIE}=${token ?? '; Max-Age=0'}; Path=/; HttpOnly; SameSite=Strict`;

/** A browser adds the cookie to any page's request, so the cookie counts only when the page is our own. */
export function tokenOf({
  authorization,
  cookie = '',
  origin,
  host,
}: IncomingHttpHeaders): string | undefined {
  if (authorization !== undefined) return /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  const ownPage = origin === undefined || (URL.canParse(origin) && new URL(origin).host === host);
  return ownPage ? COOKIE_PATTERN.exec(cookie)?.[1] : undefined;
}
