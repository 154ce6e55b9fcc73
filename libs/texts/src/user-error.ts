/** An error whose message is written for the user. The command line prints it without a stack trace and exits with 1. */
export class UserError extends Error {}
