import type { Coverage } from '../insight/coverage/index.js';
import type { Project } from '../source/project.js';

/** Loads the readers only if there is a report to read. */
export async function coverageFrom(
  project: Project,
  reports: readonly string[] = [],
): Promise<Coverage | undefined> {
  if (reports.length === 0) return undefined;
  return (await import('../insight/coverage/index.js')).loadCoverage(project, reports);
}
