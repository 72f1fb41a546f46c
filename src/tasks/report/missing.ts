import type { Location } from '../../source/project.js';
import { CodesizeError } from '../../support/errors.js';
import type { Missing } from './types.js';

/** A part that cannot be had leaves the rest of the report standing. Both the terminal and the page say why. */
export async function orMissing<Part>(
  { root, observer }: Location,
  gather: () => Promise<Part>,
): Promise<Part | Missing> {
  try {
    return await gather();
  } catch (error) {
    if (!(error instanceof CodesizeError)) throw error;
    observer.warn(`the report is incomplete: ${error.message}`);
    // The page gets passed around, and where the project lies on this machine is no one else's business.
    const cause = error.message.replaceAll(root, 'the project’s root');
    return {
      missing: `${cause.charAt(0).toUpperCase()}${cause.slice(1)}.`,
      remedy: error.remedy?.replaceAll('\n', ' '),
    };
  }
}
