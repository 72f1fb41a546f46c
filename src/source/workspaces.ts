import { posix } from 'node:path';
import { compareText, groupBy, strings } from '../support/collections.js';
import { compilePatterns, lastMatch } from '../support/glob.js';
import { isTable, parseToml } from '../support/toml.js';
import type { Source } from './types.js';

export interface SuggestedDomain {
  name: string;
  paths: string[];
}

interface Ecosystem {
  /** The file that makes a folder a package. */
  manifest: string;
  /** Globs of the member folders, from the texts of `WORKSPACE_FILES`. `!` takes folders out. */
  members(texts: ReadonlyMap<string, string>): string[];
}

const WORKSPACE_FILES = ['package.json', 'pnpm-workspace.yaml', 'Cargo.toml'];

const ECOSYSTEMS: Ecosystem[] = [
  {
    manifest: 'package.json',
    members: (texts) => [
      ...npmMembers(texts.get('package.json')),
      ...pnpmMembers(texts.get('pnpm-workspace.yaml')),
    ],
  },
  { manifest: 'Cargo.toml', members: (texts) => cargoMembers(texts.get('Cargo.toml')) },
  { manifest: 'go.mod', members: () => ['**', '!**/testdata/**', '!**/vendor/**'] },
];

/** One domain for each member of an npm, pnpm or Cargo workspace and each Go module. No two overlap. */
export async function suggestDomains(source: Source): Promise<SuggestedDomain[]> {
  const [entries, texts] = await Promise.all([source.list(), source.texts(WORKSPACE_FILES)]);
  const members = new Set(
    ECOSYSTEMS.flatMap(({ manifest, members: globsOf }) => {
      const patterns = compilePatterns(globsOf(texts).map(anchored));
      return entries
        .filter(({ path }) => path.endsWith(`/${manifest}`))
        .map(({ path }) => posix.dirname(path))
        .filter((folder) => lastMatch(patterns, folder.split('/'), true));
    }),
  );
  // A package inside another is mostly one of its fixtures or examples.
  const outermost = [...members].filter((folder) => !hasAncestorIn(members, folder)).sort(compareText);
  const namesakes = groupBy(outermost, (folder) => posix.basename(folder));
  return outermost.map((folder) => ({
    name: namesakes.get(posix.basename(folder))!.length === 1 ? posix.basename(folder) : folder,
    paths: [`${folder.replace(/[\\*?[]|^[!#]/g, '\\$&')}/**`],
  }));
}

function hasAncestorIn(folders: ReadonlySet<string>, folder: string): boolean {
  const parent = posix.dirname(folder);
  return parent !== '.' && (folders.has(parent) || hasAncestorIn(folders, parent));
}

/** Unlike a gitignore pattern, a glob of a workspace always starts at the root. */
function anchored(glob: string): string {
  return glob.replace(/^(!?)(?:\.\/)?/, '$1/');
}

function npmMembers(text = '{}'): string[] {
  const { workspaces } = tableOf(() => JSON.parse(text));
  return strings(isTable(workspaces) ? workspaces.packages : workspaces);
}

function cargoMembers(text = ''): string[] {
  const { workspace } = tableOf(() => parseToml(text, 'Cargo.toml', ''));
  if (!isTable(workspace)) return [];
  return [...strings(workspace.members), ...strings(workspace.exclude).map((glob) => `!${glob}`)];
}

/** Reads the one list that we want, in either YAML style; a suggestion does not repay a YAML library. */
function pnpmMembers(text = ''): string[] {
  const lines = text.split('\n').map((line) => line.replace(/(?:^|\s)#.*/, ''));
  const start = lines.findIndex((line) => line.startsWith('packages:'));
  if (start === -1) return [];
  const end = lines.findIndex((line, index) => index > start && /^\w/.test(line));
  const list = lines.slice(start, end === -1 ? undefined : end).join('\n');
  const words = list.slice('packages:'.length).match(/"[^"\n]*"|'[^'\n]*'|[^\s,[\]]+/g) ?? [];
  return words.filter((word) => word !== '-').map((word) => word.replace(/^["']|["']$/g, ''));
}

/** A manifest that does not parse suggests nothing; reporting it is its own tool's job. */
function tableOf(parse: () => unknown): Record<string, unknown> {
  try {
    const value = parse();
    return isTable(value) ? value : {};
  } catch {
    return {};
  }
}
