declare const CODESIZE_FINGERPRINT: string | undefined;

/**
 * A digest that changes with any code that decides a measurement, so nobody has a number to bump.
 * The build takes it of all sources, which name the grammars' versions, and of package.json, which pins
 * the parser. Unbuilt sources have no fingerprint, and so no cache.
 */
export function analyzerFingerprint(): string | undefined {
  return typeof CODESIZE_FINGERPRINT === 'string' ? CODESIZE_FINGERPRINT : undefined;
}
