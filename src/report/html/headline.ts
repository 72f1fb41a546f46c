import type { Debt } from '../../gate/violations.js';
import { counted } from '../words.js';

export function headline({ debt, violations }: Debt): string {
  if (violations === 0) return 'No function is over its limit';
  if (debt === 0) return `${counted(violations, 'function')} over a limit, none by length`;
  return `${counted(debt, 'line')} of debt in ${counted(violations, 'function')}`;
}
