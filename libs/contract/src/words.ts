export const aside = (detail: string | null | undefined): string => (detail ? ` (${detail})` : '');
