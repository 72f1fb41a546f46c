import type { Node } from 'web-tree-sitter';
import type { Dialect } from '../dialect.js';

/** These grammars give jumps no type of their own, so the keyword becomes the type. */
function keywordOf(node: Node, types: string[]): string | undefined {
  if (!types.includes(node.type)) return undefined;
  return /^(?:return|break|continue|defer)\b/.exec(node.text)?.[0].concat('_keyword');
}

export const swift: Dialect = {
  refine: (node) => keywordOf(node, ['control_transfer_statement', 'call_expression']),
  roles: {
    block: 'statements',
    scope: 'statements for_statement if_statement while_statement switch_entry catch_block',
    variable: 'simple_identifier',
    member: '*:after(.) value_argument_label parameter.external_name',
    declared: `*.bound_identifier property_declaration.name for_statement.item parameter>simple_identifier
      lambda_parameter>simple_identifier function_declaration>simple_identifier`,
    exported: 'function_declaration>simple_identifier',
    assigned: 'assignment.target prefix_expression:after(&)',
    part: 'pattern>* directly_assignable_expression>* tuple_expression>*',
    loop: 'for_statement while_statement repeat_while_statement',
    switch: 'switch_statement',
    try: 'do_statement',
    return: 'return_keyword',
    break: 'break_keyword fallthrough',
    continue: 'continue_keyword',
    deferred: 'defer_keyword',
    await: 'await_expression',
  },
};

export const kotlin: Dialect = {
  refine: (node) => keywordOf(node, ['identifier', 'labeled_expression']),
  lastIsValue: true,
  returnLeavesClosures: true,
  roles: {
    block: 'block lambda_literal',
    header: 'lambda_parameters',
    scope: 'block for_statement when_expression catch_block',
    variable: 'identifier',
    template: 'string_literal multiline_string_literal',
    member: '*:after(.) *:after(?.) value_argument:before(=) user_type',
    declared: 'variable_declaration:first parameter:first catch_block>identifier function_declaration.name',
    exported: 'function_declaration.name',
    assigned: 'assignment.left unary_expression.argument',
    loop: 'for_statement while_statement do_while_statement',
    try: 'try_expression',
    return: 'return_expression',
    break: 'break_keyword',
    continue: 'continue_keyword',
  },
};
