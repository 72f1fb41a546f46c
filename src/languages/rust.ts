import type { Node } from 'web-tree-sitter';
import { field, heldBy, parts, plainCall, plainType, textOf } from './shared/nodes.js';
import type { Flow, Language, Place, Syntax } from './types.js';

function parameters({ node }: Place): Node[] {
  return parts(field(node, 'parameters')).filter(
    ({ type }) => type !== 'self_parameter' && type !== 'attribute_item',
  );
}

const flow: Flow = {
  ifs: ['if_expression', 'let_declaration > "else"'],
  elses: ['else_clause > "else"'],
  loops: ['for_expression', 'while_expression', 'loop_expression'],
  switches: ['match_expression'],
  paths: [
    { select: 'match_arm', when: ({ node }) => field(node, 'pattern')?.text !== '_' },
    'try_expression',
  ],
  jumps: ['break_expression > label', 'continue_expression > label'],
  logicals: ['binary_expression > "&&"', 'binary_expression > "||"', 'let_chain > "&&"'],
  groups: ['parenthesized_expression'],
  headers: ['condition', 'value', 'pattern'],
};

const syntax: Syntax = {
  separator: '::',
  functions: { function_item: { parameters }, closure_expression: { closure: true, parameters } },
  scopes: {
    mod_item: textOf('name'),
    trait_item: textOf('name'),
    impl_item: ({ node }) => plainType(field(node, 'type')),
  },
  holders: {
    let_declaration: heldBy('pattern'),
    const_item: heldBy('name'),
    static_item: heldBy('name'),
    field_initializer: heldBy('field'),
    assignment_expression: heldBy('left'),
  },
  calls: { call_expression: plainCall },
  comments: ['line_comment', 'block_comment'],
  atoms: ['identifier', 'field_identifier', 'type_identifier', 'string_literal', 'raw_string_literal'],
  flow,
};

export const rust: Language = {
  name: 'Rust',
  aliases: [],
  extensions: ['rs'],
  limits: { file: 500, function: 80 },
  grammars: [{ name: 'rust', package: 'tree-sitter-rust', version: '0.24.0', syntax }],
};
