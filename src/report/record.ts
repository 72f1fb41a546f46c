import type { RecordResult } from '../tasks/record.js';
import { counted, figure } from './words.js';

export function formatRecord({ commits, recorded, measured }: RecordResult): string {
  if (commits === 0) return 'No commits to record.\n';
  if (recorded === 0) return `Up to date: ${counted(commits, 'commit')} already recorded.\n`;
  const earlier = commits > recorded ? `; ${figure(commits - recorded)} already recorded` : '';
  return `Recorded ${counted(recorded, 'commit')}, measuring ${counted(measured, 'file version')}${earlier}.\n`;
}
