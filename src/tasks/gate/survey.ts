import type { LimitsFor } from '../../config/limits.js';
import { conflictLine } from '../../gate/baseline/conflicts.js';
import { match, type Matching } from '../../gate/matching/match.js';
import { bodiesIn, placeOf, type Earlier, type Later } from '../../gate/matching/subjects.js';
import { spotOf, type Offender } from '../../gate/verdict.js';
import { needsFor, violationsIn } from '../../gate/violations.js';
import { measureFiles } from '../../measure/measure-files.js';
import type { Location } from '../../source/project.js';
import type { Source, SourceFile } from '../../source/types.js';
import { collectTexts } from '../../source/work-tree.js';
import { CodesizeError } from '../../support/errors.js';

export interface Rules {
  limitsFor: LimitsFor;
  suites: readonly string[];
}

/** The violations in some files. */
export interface Survey {
  files: readonly SourceFile[];
  offenders: Offender[];
  /** Matches the offenders with what was. */
  against<Old extends Earlier>(earlier: readonly Old[]): Promise<Matching<Old, Offender>>;
}

export async function survey(
  location: Location,
  source: Source,
  files: SourceFile[],
  rules: Rules,
): Promise<Survey> {
  const { limitsFor, suites } = rules;
  const measured = await measureFiles(location, source, files, (path, language) =>
    needsFor(limitsFor(path, language)),
  );
  const violating = measured
    .map((file) => ({
      file,
      violations: violationsIn(file.path, file, limitsFor(file.path, file.language), suites),
    }))
    .filter(({ file, violations }) => violations.length > 0 || file.unmerged);
  const texts = await collectTexts(source.read(violating.map(({ file }) => file)));
  const offenders = violating.flatMap(({ file, violations }) => {
    const bodyAt = bodiesIn(resolvedText(file, texts.get(file.path)));
    return violations.map((violation) => ({ ...violation, body: bodyAt(violation) }));
  });
  const against: Survey['against'] = async (earlier) => {
    const first = match(earlier, offenders);
    if (first.unproven.length === 0) return first;
    const paths = new Set(first.unproven.map(({ path }) => path));
    const everyFunction = await functionsIn(
      location,
      source,
      files.filter(({ path }) => paths.has(path)),
      texts,
    );
    const [places, spots] = [new Set(first.unproven.map(placeOf)), new Set(offenders.map(spotOf))];
    const bystanders = everyFunction.filter(
      (other) => places.has(placeOf(other)) && !spots.has(spotOf(other)),
    );
    return bystanders.length === 0 ? first : match(earlier, offenders, bystanders);
  };
  return { files, offenders, against };
}

function resolvedText({ path, unmerged }: SourceFile, text: string | undefined): string {
  if (text === undefined)
    throw new CodesizeError(`${path} vanished while it was measured`, 'Run the command again.');
  const line = unmerged ? conflictLine(text) : undefined;
  if (line === undefined) return text;
  throw new CodesizeError(
    `${path}:${line}: unresolved merge conflict`,
    'Resolve it, `git add` the file, and run the command again.',
  );
}

async function functionsIn(
  location: Location,
  source: Source,
  files: SourceFile[],
  texts: Map<string, string>,
): Promise<Later[]> {
  const measured = await measureFiles(location, source, files, () => ({ longerThan: 0, metrics: [] }));
  return measured.flatMap(({ path, functions }) => {
    const bodyAt = bodiesIn(texts.get(path)!);
    return functions.map(({ name, signature, line, endLine }) => {
      const span = { kind: 'function', line, endLine } as const;
      return { ...span, path, name: name.normalize('NFC'), signature, sizes: {}, body: bodyAt(span) };
    });
  });
}
