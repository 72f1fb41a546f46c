import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowImportingTsExtensions: true,
  allowJs: true,
  strict: true,
  noEmit: true,
};

export interface NamedFunction {
  path: string;
  name: string;
  line: number;
  /** The offset of its name. */
  at: number;
}

/** The TypeScript language service over some files of a project. */
export class Oracle {
  private readonly service: ts.LanguageService;

  constructor(
    private readonly root: string,
    private readonly paths: readonly string[],
  ) {
    this.service = ts.createLanguageService({
      getScriptFileNames: () => paths.map((path) => join(root, path)),
      getScriptVersion: () => '1',
      getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(readFileSync(file, 'utf8')),
      getCurrentDirectory: () => root,
      getCompilationSettings: () => OPTIONS,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      fileExists: (file) => ts.sys.fileExists(file),
      readFile: (file) => ts.sys.readFile(file),
    });
  }

  /** Functions and methods with a body, and the function values of variables, fields and properties. */
  functions(): NamedFunction[] {
    return this.paths.flatMap((path) => {
      const source = this.sourceOf(join(this.root, path));
      const found: NamedFunction[] = [];
      const visit = (node: ts.Node): void => {
        const name = nameOf(node);
        if (name)
          found.push({ path, name: name.text, line: lineOf(source, name.getStart()), at: name.getStart() });
        node.forEachChild(visit);
      };
      visit(source);
      return found;
    });
  }

  /** The references that are the callee of a call. */
  callsOf({ path, at }: NamedFunction): { path: string; at: number }[] {
    const symbols = this.service.findReferences(join(this.root, path), at) ?? [];
    return symbols
      .flatMap(({ references }) => references)
      .filter(({ fileName, textSpan }) => isCallee(nodeAt(this.sourceOf(fileName), textSpan.start)))
      .map(({ fileName, textSpan }) => ({
        path: relative(this.root, fileName).replaceAll('\\', '/'),
        at: textSpan.start,
      }));
  }

  private sourceOf(file: string): ts.SourceFile {
    const program = this.service.getProgram()!;
    // Binding gives the nodes their parents.
    program.getTypeChecker();
    return program.getSourceFile(file)!;
  }
}

function lineOf(source: ts.SourceFile, offset: number): number {
  return source.getLineAndCharacterOfPosition(offset).line + 1;
}

function nameOf(node: ts.Node): ts.MemberName | undefined {
  const isDeclared = (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && node.body;
  const holds =
    ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node);
  const value = holds ? node.initializer : undefined;
  const isHeld = value && (ts.isArrowFunction(value) || ts.isFunctionExpression(value));
  const { name } = node as ts.NamedDeclaration;
  return (isDeclared || isHeld) && name && ts.isMemberName(name) ? name : undefined;
}

function nodeAt(node: ts.Node, offset: number): ts.Node {
  const inner = node.forEachChild((child) =>
    child.getStart() <= offset && offset < child.end ? child : undefined,
  );
  return inner ? nodeAt(inner, offset) : node;
}

function isCallee(node: ts.Node): boolean {
  if (ts.isSourceFile(node)) return false;
  const { parent } = node;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression === node;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === node;
  if (ts.isPropertyAccessExpression(parent))
    return (parent.name === node || /^(?:call|apply)$/.test(parent.name.text)) && isCallee(parent);
  return (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)) && isCallee(parent);
}
