import { projectPath } from '../../source/arguments.js';
import { isWithin } from '../../source/entries.js';
import type { SourceFile } from '../../source/types.js';
import { CodesizeError } from '../../support/errors.js';
import type { Workspace } from './workspace.js';

/** The gate's files, or those given, within the paths as typed. A path that holds none is an error. */
export function filesWithin(
  workspace: Workspace,
  typed: readonly string[],
  files = workspace.files,
): SourceFile[] {
  const { project } = workspace;
  const scope = typed.map((path) => projectPath(project, path));
  const empty = typed.find((_, index) => !files.some(({ path }) => isWithin(path, [scope[index]!])));
  if (empty === undefined) return files.filter(({ path }) => isWithin(path, scope));
  throw new CodesizeError(
    `${empty} holds no source file: it is ignored, excluded or in no known language`,
    'See `[scan]` in .codesize/config.toml, and `codesize languages`.',
  );
}
