import type { ProjectOptions } from '../source/project.js';
import { diagnoseInstallation } from './doctor/installation.js';
import { diagnoseProject, type ProjectDiagnosis } from './doctor/project.js';

export type { Diagnosis } from './doctor/diagnosis.js';

export interface DoctorResult extends ProjectDiagnosis {
  /** False when a check found something that stops the gate. */
  ok: boolean;
}

/** Takes no open project, because opening it may be what fails. */
export async function doctor(options: ProjectOptions = {}): Promise<DoctorResult> {
  const installation = await diagnoseInstallation();
  const { checks: own, syntaxErrors } = await diagnoseProject(options);
  const checks = [...installation, ...own];
  return { ok: checks.every(({ status }) => status !== 'error'), checks, syntaxErrors };
}
