export type Zone = 'utc' | 'local';

const pad = (value: number): string => String(value).padStart(2, '0');

/** A date whose UTC fields read as the zone's clock. For labels only: it repeats when clocks go back. */
export function clockOf(seconds: number, zone: Zone): Date {
  const offset = zone === 'utc' ? 0 : new Date(seconds * 1000).getTimezoneOffset() * 60;
  return new Date((seconds - offset) * 1000);
}

/** "UTC", "UTC+2" or "UTC-3:30", as of that moment. */
export function zoneName(seconds: number, zone: Zone): string {
  const minutes = zone === 'utc' ? 0 : -new Date(seconds * 1000).getTimezoneOffset();
  if (minutes === 0) return 'UTC';
  const size = Math.abs(minutes);
  return `UTC${minutes > 0 ? '+' : '-'}${Math.floor(size / 60)}${size % 60 ? `:${pad(size % 60)}` : ''}`;
}

/** 14:05:09 */
export function formatClock(seconds: number, zone: Zone = 'utc'): string {
  return clockOf(seconds, zone).toISOString().slice(11, 19);
}

/** 2025-06-01 14:05:09 */
export function formatDateTime(seconds: number, zone: Zone = 'utc'): string {
  return clockOf(seconds, zone).toISOString().slice(0, 19).replace('T', ' ');
}

export function formatAge(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200 ? `${Math.floor(seconds / 60)} min` : `${Math.floor(seconds / 3600)} h`;
}
