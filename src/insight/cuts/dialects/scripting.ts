import type { Dialect } from '../dialect.js';

export const lua: Dialect = {
  refine(node, parentType) {
    if (node.type === 'assignment_statement' && parentType === 'variable_declaration') return 'local';
    if (node.type === 'identifier' && node.text === 'self') return 'self';
    return node.type === 'function_declaration' && node.firstChild?.type === 'local'
      ? 'local_function'
      : undefined;
  },
  roles: {
    block: 'block',
    scope: 'block for_statement',
    variable: 'identifier',
    member: '*:after(.) *:after(:) field:before(=)',
    receiver: 'self',
    declared: `local>variable_list variable_declaration>variable_list for_generic_clause>variable_list
      for_numeric_clause.name parameters.name local_function.name`,
    exported: 'local_function.name',
    assigned: 'assignment_statement>variable_list',
    part: 'variable_list>*',
    loop: 'for_statement while_statement repeat_statement',
    return: 'return_statement goto_statement vararg_expression',
    break: 'break_statement',
    pinned: 'label_statement',
  },
};

export const ruby: Dialect = {
  implicit: 'unless-visible',
  lastIsValue: true,
  returnLeavesClosures: true,
  roles: {
    block: 'body_statement block_body then else do begin ensure',
    header: 'rescue ensure body_statement>else begin>else',
    variable: 'identifier pair>hash_key_symbol',
    member: 'call.method pair:before(=>)',
    declared: 'method_parameters>* block_parameters>* lambda_parameters>* for.pattern exception_variable>*',
    assigned: 'assignment.left operator_assignment.left',
    part: `left_assignment_list>* destructured_left_assignment>* rest_assignment>* destructured_parameter>*
      optional_parameter.name splat_parameter.name hash_splat_parameter.name keyword_parameter.name
      block_parameter.name`,
    loop: 'for while until while_modifier until_modifier',
    try: 'begin body_statement',
    return: 'return yield retry',
    break: 'break',
    continue: 'next redo',
    pinned: 'super',
  },
  // `name:` with no value reads the variable `name`.
  refine: (node) => (node.type === 'pair' && node.childForFieldName('value') ? 'full_pair' : undefined),
};

export const php: Dialect = {
  implicit: 'unless-visible',
  roles: {
    block: 'compound_statement colon_block case_statement default_statement',
    header: 'case_statement.value',
    variable: 'variable_name',
    declared: `simple_parameter.name variadic_parameter.name property_promotion_parameter.name catch_clause.name
      foreach_statement:after(as) global_declaration>* static_variable_declaration.name`,
    assigned: `assignment_expression.left augmented_assignment_expression.left update_expression.argument
      reference_assignment_expression.left`,
    part: 'list_literal>* pair>* by_ref>* subscript_expression:first',
    loop: 'for_statement foreach_statement while_statement do_statement',
    switch: 'switch_statement',
    try: 'try_statement',
    return: 'return_statement yield_expression goto_statement',
    break: 'break_statement',
    continue: 'continue_statement',
    pinned: 'global_declaration function_static_declaration named_label_statement dynamic_variable_name',
  },
};
