const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?/g;
const OBJECTIVE_C = /^[ \t]*(?:@(?:interface|protocol|implementation|class|import)\b|#[ \t]*import\b)/m;
const CPP =
  /^[ \t]*(?:namespace\b[\w \t:]*(?:\{|$)|template[ \t]*<|class[ \t]+\w|using[ \t]+\w|(?:public|private|protected):)|\w::\w/m;

/** The language of a `.h` file. */
export function headerLanguage(text: string): 'C' | 'C++' | 'ObjC' {
  const code = text.replace(COMMENT_OR_STRING, '');
  if (OBJECTIVE_C.test(code)) return 'ObjC';
  return CPP.test(code) ? 'C++' : 'C';
}
