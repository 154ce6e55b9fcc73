/** A cause that whoever starts the server can mend. */
export class StartError extends Error {}
