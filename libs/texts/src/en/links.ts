/** What a link reports about a station or a message. */
export const LINKS = {} as const;
