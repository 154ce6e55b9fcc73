export const REFUSALS = { 'no-such-station': '{station} 역이 없습니다' } as const;
