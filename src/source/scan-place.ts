import { readFileSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import {
  CONFIG_PATH,
  PROJECT_FOLDER,
  resolveConfig,
  type Config,
  type ConfigFile,
} from '../config/config.js';
import type { Settings } from '../config/schema.js';
import { parseSettings } from '../config/settings.js';
import { userConfigPath } from '../config/user-config.js';
import { findRepository } from '../git/repository.js';
import { ioError, isMissing } from '../support/errors.js';
import { refuseLink } from '../support/files.js';
import { SILENT } from '../support/observer.js';
import { decodeText } from './decode.js';
import { findRoot, realFolder, type Location, type ProjectOptions } from './project.js';

/** What `scan` looks at: any folder, in a project or not. */
export interface ScanPlace extends Pick<
  Location,
  'root' | 'cwd' | 'repository' | 'cacheFolder' | 'observer'
> {
  /** The project's config laid over the user's. */
  config: Config;
  projectRoot: string;
  /** The way from `projectRoot`, where the config's patterns start, to `root`: empty, or ending in `/`. */
  projectPrefix: string;
  /** What the project itself says under `[scan]`. Anyone who opens a pull request can write that. */
  projectSettings: NonNullable<Settings['scan']>;
}

export async function locateScan(options: ProjectOptions = {}): Promise<ScanPlace> {
  const { observer = SILENT, cache = true } = options;
  const cwd = realFolder(options.cwd ?? '.');
  const root = realFolder(resolve(cwd, options.root ?? '.'));
  const projectRoot = findRoot(root);
  for (const path of [PROJECT_FOLDER, CONFIG_PATH]) refuseLink(join(projectRoot, path));
  const user = configFile(userConfigPath(), userConfigPath());
  const project = configFile(join(projectRoot, CONFIG_PATH), CONFIG_PATH);
  // A scan works without git, so a repository that git refuses only costs the cache.
  const repository = await findRepository(root).catch(() => undefined);
  return {
    root,
    cwd,
    repository,
    cacheFolder: cache && repository ? join(repository.commonFolder, 'codesize') : undefined,
    observer,
    config: resolveConfig([user, project].filter((file) => file !== undefined)),
    projectRoot,
    projectPrefix: namesBetween(projectRoot, root)
      .map((name) => `${name}/`)
      .join(''),
    projectSettings: (project && parseSettings(project.text, project.name).scan) ?? {},
  };
}

/** The folders that lead from `outer` down to `inner`. */
export function namesBetween(outer: string, inner: string): string[] {
  return relative(outer, inner).normalize('NFC').split(sep).filter(Boolean);
}

/** The text of a regular file, or undefined where there is none. */
export function optionalText(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? decodeText(readFileSync(path)) : undefined;
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw ioError('read', path, error);
  }
}

function configFile(path: string, name: string): ConfigFile | undefined {
  const text = optionalText(path);
  return text === undefined ? undefined : { name, text };
}
