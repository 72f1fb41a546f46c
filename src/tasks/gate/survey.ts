import type { Limits, LimitsFor } from '../../config/limits.js';
import { conflictLine } from '../../gate/baseline/conflicts.js';
import { match, type Matching } from '../../gate/matching/match.js';
import type { Body } from '../../measure/sketch.js';
import {
  bodiesIn,
  once,
  placeOf,
  type Earlier,
  type Later,
  type Place,
} from '../../gate/matching/subjects.js';
import { untouchedPairs } from '../../gate/untouched.js';
import { spotOf, type Offender } from '../../gate/verdict.js';
import { needsFor, violationsIn } from '../../gate/violations.js';
import { measureFiles, type MeasuredFile } from '../../measure/measure-files.js';
import type { Needs } from '../../measure/types.js';
import type { Location } from '../../source/project.js';
import type { Source, SourceFile } from '../../source/types.js';
import { collectTexts } from '../../source/work-tree.js';
import { CodesizeError } from '../../support/errors.js';

export interface Rules {
  limitsFor: LimitsFor;
  suites: readonly string[];
}

type Span = Pick<Later, 'kind' | 'path' | 'line' | 'endLine'>;

const NEEDS = new WeakMap<Limits, Needs>();

/** Asked several times for each file, and most files share their limits. */
function needsOf(limits: Limits): Needs {
  let needs = NEEDS.get(limits);
  if (!needs) NEEDS.set(limits, (needs = { ...needsFor(limits), sketches: true }));
  return needs;
}

/** The violations in some files. Their code is read again only where matching needs it. */
export class Survey {
  readonly offenders: Offender[] = [];
  private readonly bodies = new Map<string, ReturnType<typeof bodiesIn>>();

  private constructor(
    private readonly location: Location,
    private readonly source: Source,
    readonly files: readonly MeasuredFile[],
  ) {}

  static async of(
    location: Location,
    source: Source,
    files: SourceFile[] | Promise<SourceFile[]>,
    { limitsFor, suites }: Rules,
  ): Promise<Survey> {
    const measured = await measureFiles(location, source, files, (path, language) =>
      needsOf(limitsFor(path, language)),
    );
    const survey = new Survey(location, source, measured);
    await survey.readBodies(measured.filter(({ unmerged }) => unmerged));
    for (const file of measured) {
      for (const violation of violationsIn(file.path, file, limitsFor(file.path, file.language), suites)) {
        survey.offenders.push(Object.assign(violation, { body: survey.bodyAt(violation) }));
      }
    }
    return survey;
  }

  /** Must come before anything asks for the body of one of `subjects`. */
  async readBodies(subjects: readonly { path: string }[] = this.offenders): Promise<void> {
    if (subjects.length === 0) return;
    const unread = this.filesOf(subjects).filter(({ path }) => !this.bodies.has(path));
    const texts = await collectTexts(this.source.read(unread));
    for (const file of unread) this.bodies.set(file.path, bodiesIn(resolvedText(file, texts.get(file.path))));
  }

  /** Matches the offenders with what was. */
  async against<Old extends Earlier>(earlier: readonly Old[]): Promise<Matching<Old, Offender>> {
    const untouched = untouchedPairs(earlier, this.offenders);
    const settled = new Set(untouched.values());
    const rest = this.offenders.filter((offender) => !untouched.has(offender));
    const matching = await this.match(
      earlier.filter((old) => !settled.has(old)),
      rest,
    );
    // A file that looked untouched may be another of its size renamed onto its path, or what a split left.
    const mayHaveShifted =
      rest.some((now) => now.kind === 'file' && !matching.links.has(now)) &&
      (matching.gone.some(({ kind }) => kind === 'file') || earlier.some(({ elastic }) => elastic));
    if (mayHaveShifted && untouched.size > 0) return this.match(earlier, this.offenders);
    for (const [now, old] of untouched) matching.links.set(now, { old, how: 'same', isHeir: true });
    return matching;
  }

  private async match<Old extends Earlier>(
    earlier: readonly Old[],
    later: readonly Offender[],
  ): Promise<Matching<Old, Offender>> {
    await this.readBodies(later);
    const first = match(earlier, later);
    const bystanders = first.unproven.length > 0 ? await this.namesakesOf(first.unproven) : [];
    return bystanders.length === 0 ? first : match(earlier, later, bystanders);
  }

  /** The functions within their limits that share a path and name with one of `subjects`. */
  async namesakesOf(subjects: readonly Place[]): Promise<Later[]> {
    const measured = await measureFiles(this.location, this.source, this.filesOf(subjects), () => ({
      longerThan: 0,
      metrics: [],
    }));
    const [places, spots] = [new Set(subjects.map(placeOf)), new Set(this.offenders.map(spotOf))];
    return measured
      .flatMap(({ path, functions }) =>
        functions.map(({ name, signature, line, endLine }): Later => {
          const span = { kind: 'function', path, line, endLine } as const;
          return { ...span, name: name.normalize('NFC'), signature, sizes: {}, body: this.bodyAt(span) };
        }),
      )
      .filter((other) => places.has(placeOf(other)) && !spots.has(spotOf(other)));
  }

  private filesOf(subjects: readonly { path: string }[]): SourceFile[] {
    const paths = new Set(subjects.map(({ path }) => path));
    return this.files.flatMap(({ path, diskPath, blob, unmerged, language }) =>
      paths.has(path) ? [{ path, diskPath, blob, unmerged, language }] : [],
    );
  }

  private bodyAt(span: Span): () => Body {
    return once(() => this.bodies.get(span.path)!(span)());
  }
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
