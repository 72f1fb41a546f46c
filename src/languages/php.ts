import { hasBody, heldBy, partOfType, plainCall, textOf } from './shared/nodes.js';
import type { Flow, Language, Syntax } from './types.js';

const flow: Flow = {
  ifs: ['if_statement'],
  elseIfs: ['else_if_clause'],
  elses: ['else_clause > "else"'],
  ternaries: ['conditional_expression'],
  loops: ['for_statement', 'foreach_statement', 'while_statement', 'do_statement'],
  switches: ['switch_statement', 'match_expression'],
  catches: ['catch_clause'],
  blocks: ['try_statement'],
  paths: ['case_statement', 'match_conditional_expression', '"??"', '"??="', '"?->"'],
  jumps: ['goto_statement', 'break_statement > integer', 'continue_statement > integer'],
  logicals: [
    'binary_expression > "&&"',
    'binary_expression > "||"',
    'binary_expression > "and"',
    'binary_expression > "or"',
  ],
  groups: ['parenthesized_expression'],
  headers: ['condition', 'initialize', 'update'],
};

const syntax: Syntax = {
  separator: '::',
  functions: {
    function_definition: {},
    method_declaration: { when: hasBody },
    property_hook: { when: hasBody, name: ({ node }) => partOfType(node, 'name')?.text },
    anonymous_function: { closure: true },
    arrow_function: { closure: true },
  },
  scopes: {
    class_declaration: textOf('name'),
    trait_declaration: textOf('name'),
    enum_declaration: textOf('name'),
  },
  holders: { assignment_expression: heldBy('left') },
  calls: {
    function_call_expression: plainCall,
    member_call_expression: plainCall,
    nullsafe_member_call_expression: plainCall,
    scoped_call_expression: plainCall,
  },
  comments: ['comment'],
  atoms: ['name', 'variable_name', 'string'],
  flow,
};

export const php: Language = {
  name: 'PHP',
  aliases: [],
  extensions: ['php'],
  limits: { file: 400, function: 50 },
  grammars: [{ name: 'php', package: 'tree-sitter-php', version: '0.24.2', syntax }],
};
