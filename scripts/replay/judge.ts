import { projectConfig } from '../../src/config/config.js';
import { spotOf, type Offender } from '../../src/gate/verdict.js';
import { runGit } from '../../src/git/run.js';
import { locateProject, requireRepository, withConfig } from '../../src/source/project.js';
import { judgeChange, type ChangeJudgement } from '../../src/tasks/gate/change.js';
import type { Survey } from '../../src/tasks/gate/survey.js';
import { changesUpTo } from './changes.js';
import { suspectsIn } from './misses.js';
import type { Judged, Replay, Seen, Verdict } from './record.js';

export async function replay(root: string, ref: string, count: number): Promise<Replay> {
  const location = await locateProject({ root, cache: false });
  const project = withConfig(location, projectConfig(undefined));
  const repository = requireRepository(project, 'A replay');
  const args = ['rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`];
  const tip = (await runGit(repository, args)).toString().trim();
  const verdicts: Verdict[] = [];
  for await (const [{ commit, subject }, change] of changesUpTo(project, repository, tip, count)) {
    const judgement = await judgeChange(project, change);
    const [before, after] = [seenIn(judgement.before), judgedIn(judgement)];
    const suspects = await suspectsIn(project, change.base.source, judgement, after);
    verdicts.push({ commit, subject, before, after, suspects });
  }
  return { root: project.root, tip, verdicts };
}

function seenIn({ files, offenders }: Survey): Seen[] {
  const blobs = new Map(files.map(({ path, blob }) => [path, blob!]));
  return offenders.map(({ limits: _limits, body: _body, ...seen }) => ({
    ...seen,
    blob: blobs.get(seen.path)!,
  }));
}

function judgedIn({ before, survey, matching, findings }: ChangeJudgement): Judged[] {
  const present = findings.filter(({ status }) => status !== 'retired');
  const findingAt = new Map(present.map((finding) => [spotOf(finding), finding]));
  const positions = new Map(before.offenders.map((offender, at) => [spotOf(offender), at]));
  const predecessorOf = (offender: Offender): number | undefined => {
    const link = matching.links.get(offender);
    return link && positions.get(spotOf(link.old));
  };
  return seenIn(survey).map((seen, at) => {
    const { status, fails } = findingAt.get(spotOf(seen))!;
    return { ...seen, status, fails, from: predecessorOf(survey.offenders[at]!) };
  });
}
