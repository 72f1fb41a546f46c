/**
 * V8 optimises the parser after a few kilobytes of source. That costs more than a small job takes,
 * and the process waits for it before it exits. Each parser takes the budget in force when it loads.
 * Optimised code is shared, so what an eager worker earns also speeds up a patient main thread.
 */

const BUDGETS = { patient: 2_000_000_000, eager: 4_000_000 };

let current: keyof typeof BUDGETS = 'eager';

export function setTiering(wanted: keyof typeof BUDGETS): void {
  if (wanted === current) return;
  current = wanted;
  process.getBuiltinModule('node:v8').setFlagsFromString(`--wasm-tiering-budget=${BUDGETS[wanted]}`);
}
