/** Why a request is refused. A key begins with the refusal's code. */
export const REFUSALS = { 'no-such-station': 'There is no station {station}' } as const;
