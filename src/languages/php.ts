import { hasBody, heldBy, partOfType, plainCall, textOf } from './shared/nodes.js';
import type { Language, Syntax } from './types.js';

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
  flow: {},
};

export const php: Language = {
  name: 'PHP',
  aliases: [],
  extensions: ['php'],
  limits: { file: 400, function: 50 },
  grammars: [{ name: 'php', package: 'tree-sitter-php', version: '0.24.2', syntax }],
};
