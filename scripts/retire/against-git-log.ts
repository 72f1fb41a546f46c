// Compares the change counts of `hotspots` with `git log -L`, for violations spread evenly over its ranking:
//   npx tsx scripts/retire/against-git-log.ts REPOSITORY [COUNT]
import type { ExplainResult } from '../../src/tasks/explain.js';
import type { Hotspot, HotspotsResult } from '../../src/tasks/hotspots.js';
import { codesize, output } from '../support/cli.js';

const [root = '.', count = '20'] = process.argv.slice(2);

function commitsByGit({ path, line, endLine }: Hotspot): string[] {
  const args = ['log', '--first-parent', '--no-patch', '--format=%H', `-L${line},${endLine}:${path}`];
  return output(root, 'git', args).match(/^[\da-f]{40,64}$/gm) ?? [];
}

/** Sorts the commits that only one side has by where they lie in the function's life. */
function difference(spot: Hotspot, theirs: string[]): Record<string, string[]> {
  const { events } = codesize<ExplainResult>(root, 'explain', `${spot.path}:${spot.line}`).history!;
  const ours = events.filter(({ edited }) => edited).map(({ commit }) => commit);
  const order = output(root, 'git', ['rev-list', '--first-parent', '--reverse', 'HEAD']).split('\n');
  const precedes = (commit: string, other = ''): boolean => order.indexOf(commit) < order.indexOf(other);
  const kinds: Record<string, string[]> = {};
  const note = (kind: string, commit: string): number => (kinds[kind] ??= []).push(commit.slice(0, 7));
  for (const commit of ours.filter((one) => !theirs.includes(one)))
    note(precedes(commit, theirs.at(-1)) ? 'ours: before git loses the lines' : 'ours: other', commit);
  for (const commit of theirs.filter((one) => !ours.includes(one))) {
    const isMove = events.some((event) => event.commit === commit);
    const isEarlier = precedes(commit, events[0]?.commit);
    note(
      isMove ? 'git: a bare move' : isEarlier ? `git: before it was ${events[0]!.kind}` : 'git: other',
      commit,
    );
  }
  return kinds;
}

const { hotspots } = codesize<HotspotsResult>(root, 'hotspots');
const size = Math.min(Number(count), hotspots.length);
for (let index = 0; index < size; index++) {
  const spot = hotspots[Math.floor((index * hotspots.length) / size)]!;
  const theirs = commitsByGit(spot);
  const kinds = Object.entries(difference(spot, theirs)).map(
    ([kind, all]) => `${all.length} ${kind} (${all.slice(-3).join(' ')})`,
  );
  console.log(
    `${spot.path}:${spot.line} ${spot.name}: ${spot.changes} / ${theirs.length}  ${kinds.join('; ') || 'same commits'}`,
  );
}
