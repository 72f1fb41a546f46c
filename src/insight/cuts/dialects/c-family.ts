import type { Dialect } from '../dialect.js';

/** C, C++ and Objective-C. */
export const cFamily: Dialect = {
  roles: {
    block: 'compound_statement case_statement',
    header: 'case_statement.value',
    scope: 'compound_statement for_statement for_range_loop if_statement while_statement catch_clause',
    variable: 'identifier',
    member: 'message_expression.method qualified_identifier.name',
    declared: `declaration.declarator parameter_declaration.declarator optional_parameter_declaration.declarator
      for_range_loop.declarator method_parameter>identifier`,
    assigned: 'assignment_expression.left update_expression.argument pointer_expression:after(&)',
    part: `init_declarator.declarator pointer_declarator.declarator array_declarator.declarator
      function_declarator.declarator reference_declarator>* parenthesized_declarator>*
      block_pointer_declarator>* structured_binding_declarator>*`,
    loop: 'for_statement for_range_loop while_statement do_statement',
    switch: 'switch_statement',
    try: 'try_statement',
    return: 'return_statement goto_statement co_return_statement co_yield_statement co_await_expression',
    break: 'break_statement case_statement',
    continue: 'continue_statement',
    pinned: `labeled_statement preproc_def preproc_function_def type_definition alias_declaration
      field_declaration_list enumerator_list`,
  },
};

export const java: Dialect = {
  roles: {
    block: 'block constructor_body switch_block_statement_group',
    header: 'switch_label',
    scope: `block switch_block for_statement enhanced_for_statement catch_clause try_with_resources_statement
      class_body`,
    variable: 'identifier',
    member: '*:after(.) *:after(::) method_invocation.name',
    declared: `variable_declarator.name formal_parameter.name catch_formal_parameter.name resource.name
      enhanced_for_statement.name instanceof_expression.name type_pattern>identifier inferred_parameters>*
      lambda_expression.parameters record_pattern_component>identifier`,
    assigned: 'assignment_expression.left update_expression>*',
    loop: 'for_statement enhanced_for_statement while_statement do_statement',
    switch: 'switch_expression',
    try: 'try_statement try_with_resources_statement',
    return: 'return_statement',
    break: 'break_statement yield_statement',
    continue: 'continue_statement',
    pinned: 'explicit_constructor_invocation class_declaration record_declaration',
  },
};

export const csharp: Dialect = {
  roles: {
    block: 'block switch_section',
    header: 'switch_section:after(case) switch_section:before(:)',
    scope: 'block switch_body for_statement foreach_statement catch_clause using_statement',
    variable: 'identifier implicit_parameter',
    member: '*:after(.) argument.name',
    declared: `variable_declarator.name variable_declarator>tuple_pattern parameter.name parameter_list.name
      implicit_parameter foreach_statement.left declaration_pattern.name declaration_expression.name
      catch_declaration.name local_function_statement.name from_clause.name`,
    exported: 'local_function_statement.name',
    assigned: `assignment_expression.left postfix_unary_expression>* prefix_unary_expression>*
      argument:after(out) argument:after(ref)`,
    part: 'tuple_pattern>* tuple_expression>* argument>identifier',
    loop: 'for_statement foreach_statement while_statement do_statement',
    switch: 'switch_statement',
    try: 'try_statement',
    return: 'return_statement yield_statement goto_statement',
    break: 'break_statement',
    continue: 'continue_statement',
    deferred: 'local_declaration_statement>using',
    pinned: 'labeled_statement',
    await: '*>await',
  },
};
