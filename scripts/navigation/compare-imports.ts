// Compares `graph` with dependency-cruiser. Usage: compare-imports.ts REPOSITORY FOLDER
import { cruise, type ICruiseResult } from 'dependency-cruiser';
import { openProject } from '../../src/source/project.js';
import { graph } from '../../src/tasks/graph.js';
import { holdTo, missingFrom, percent } from './agreement.js';

const [root, folder] = process.argv.slice(2);
if (!root || !folder) throw new Error('Usage: compare-imports.ts REPOSITORY FOLDER');

const isCode = (path: string): boolean => path.startsWith(`${folder}/`) && /\.[cm]?[jt]sx?$/.test(path);

async function cruisedEdges(): Promise<[string, string][]> {
  const options = {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'types'],
    },
  };
  const { output } = await cruise([folder!], options, options.enhancedResolveOptions);
  return (output as ICruiseResult).modules
    .flatMap(({ source, dependencies }) =>
      dependencies.map(({ resolved }): [string, string] => [source, resolved]),
    )
    .filter(([from, to]) => from !== to && isCode(from) && isCode(to));
}

const project = await openProject({ root, cache: false });
const result = await graph(project, { paths: [folder] });
process.chdir(project.root);
const cruised = await cruisedEdges();
const ours = new Set(result.edges.map(({ from, to }) => `${from} -> ${to}`));
const theirs = new Set(cruised.map((edge) => edge.join(' -> ')));
const [onlyOurs, onlyTheirs] = [missingFrom(theirs, ours), missingFrom(ours, theirs)];
for (const edge of onlyOurs) console.log(`only codesize: ${edge}`);
for (const edge of onlyTheirs) console.log(`only dependency-cruiser: ${edge}`);
const shared = ours.size - onlyOurs.length;
console.log(`dependency-cruiser's edges that codesize has: ${percent(shared, theirs.size)}`);
holdTo(0.95, 'edges that both have, of those that either has', shared, ours.size + onlyTheirs.length);
