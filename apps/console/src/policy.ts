// What libraries must be told, before they are first used, to live under the content security policy.
import './no-eval';

/** The server makes a new one for each load of the page. */
export const STYLE_NONCE: string =
  document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce ?? '';

// The lock on scrolling behind a dialog adds a style sheet, and looks for its nonce under this name.
Object.assign(globalThis, { __webpack_nonce__: STYLE_NONCE });
