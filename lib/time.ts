/** In seconds, as chains and subgraphs count time. */
export const HOUR = 3600;
export const DAY = 86_400;
export const WEEK = 7 * DAY;

/** Unix seconds as `2024-01-31T12:00:00Z`. */
export const isoTime = (seconds: number): string => new Date(seconds * 1000).toISOString().replace('.000', '');
