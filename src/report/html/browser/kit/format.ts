import { signed } from '../../../words.js';
import { span } from './dom.js';

const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

export const UNKNOWN = 'unknown';

export function day(date: string | number): string {
  const time = new Date(date);
  return Number.isNaN(time.getTime()) ? 'no date' : DAY.format(time);
}

/** Never rounds to none or to all what is not. */
export function percent(share: number): string {
  if (share > 0 && share < 0.01) return '<1%';
  return `${share < 1 ? Math.min(99, Math.round(share * 100)) : 100}%`;
}

/** A change of debt, in the colour of good or bad news. */
export function delta(change: number): HTMLElement {
  if (change === 0) return span('muted', '0');
  return span(change > 0 ? 'worse' : 'better', signed(change).replace('-', '−'));
}

export function shortCommit(commit: string): string {
  return commit.slice(0, 8);
}
