// Configures libraries for the content security policy. This must run before they are first used.
import './no-eval';

/** The server makes a new nonce for each page load. */
export const STYLE_NONCE: string =
  document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce ?? '';

// The scroll lock behind a dialog adds a style sheet, and looks for its nonce under this name.
Object.assign(globalThis, { __webpack_nonce__: STYLE_NONCE });
