import type { LimitChange } from '../history/index.js';

export function limitText({ scope, key, from, to }: LimitChange): string {
  return `${scope} ${key} ${from ?? 'unset'} → ${to ?? 'unset'}`;
}
