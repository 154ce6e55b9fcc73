/** No inline script or style, no eval, nothing from another host, and no framing. */
export const CONTENT_POLICY: Record<string, string[]> = {
  'default-src': ["'none'"],
  'script-src': ["'self'"],
  'style-src': ["'self'"],
  'font-src': ["'self'"],
  'img-src': ["'self'", 'data:'],
  'connect-src': ["'self'"],
  'form-action': ["'self'"],
  'base-uri': ["'none'"],
  'frame-ancestors': ["'none'"],
};

/** The policy for the console's page, whose components create a few style sheets at run time. */
export const policyWithStyleNonce = (nonce: string): string =>
  Object.entries({ ...CONTENT_POLICY, 'style-src': ["'self'", `'nonce-${nonce}'`] })
    .map(([directive, sources]) => `${directive} ${sources.join(' ')}`)
    .join(';');
