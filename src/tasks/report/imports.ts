import type { MeasuredFile } from '../../measure/measure-files.js';
import type { Project } from '../../source/project.js';
import { graph } from '../graph.js';
import type { ReportImports } from './types.js';

/** The imports that start and end in `files`. */
export async function importsAmong(project: Project, files: readonly MeasuredFile[]): Promise<ReportImports> {
  const { edges, unsupported } = await graph(project, { allowEmpty: true });
  const places = new Map(files.map(({ path }, at) => [path, at]));
  const languages = new Set(files.map(({ language }) => language));
  return {
    edges: edges.flatMap((edge): ReportImports['edges'] => {
      const [from, to] = [places.get(edge.from), places.get(edge.to)];
      return from === undefined || to === undefined ? [] : [[from, to]];
    }),
    unsupported: unsupported.map(({ language }) => language).filter((name) => languages.has(name)),
  };
}
