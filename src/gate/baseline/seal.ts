import { createHash } from 'node:crypto';
import { LIMITED_METRICS } from '../../measure/types.js';
import type { Allowance } from './baseline.js';

/**
 * A seal tells `accept` from an edit by hand; it is a checksum, not a signature. Its first half
 * names one act of accepting and outlives `ratchet`. Its second half vouches for today's sizes.
 */

const HALF = 5;

function digest(...parts: unknown[]): string {
  const bytes = createHash('sha256').update(JSON.stringify(parts)).digest().subarray(0, HALF);
  return String.fromCharCode(...bytes.map((byte) => 97 + (byte % 26)));
}

function sealWith(act: string, { sizes, reason, landmarks }: Allowance): string {
  return (
    act +
    digest(
      act,
      LIMITED_METRICS.map((metric) => sizes[metric]),
      reason,
      landmarks,
    )
  );
}

/** Which act of accepting set this allowance; undefined if none did, or it was edited since. */
export function acceptanceOf(allowance: Allowance): string | undefined {
  const act = allowance.seal?.slice(0, HALF);
  return act !== undefined && allowance.seal === sealWith(act, allowance) ? act : undefined;
}

export function accepted(allowance: Allowance, reason: string, replaced: Allowance | undefined): Allowance {
  const { path, name, sizes, landmarks } = allowance;
  const act = digest(path, name, sizes, landmarks, reason, replaced?.seal);
  return { ...allowance, reason, seal: sealWith(act, { ...allowance, reason }) };
}

/** Passes the reason, and the seal if it is sound, on to the allowance that takes over. */
export function inherit(allowance: Allowance, from: Allowance): Allowance {
  const act = acceptanceOf(from);
  const heir = { ...allowance, reason: from.reason };
  return act === undefined ? heir : { ...heir, seal: sealWith(act, heir) };
}
