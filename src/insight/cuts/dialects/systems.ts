import type { Dialect } from '../dialect.js';

export const go: Dialect = {
  refine: (node) =>
    node.type === 'return_statement' && node.namedChildCount === 0 ? 'bare_return' : undefined,
  roles: {
    block: 'statement_list',
    scope: `block for_statement if_statement expression_switch_statement type_switch_statement expression_case
      type_case default_case communication_case`,
    variable: 'identifier',
    member: 'function_type.parameters function_type.result',
    declared: `*:before(:=) var_spec.name const_spec.name parameter_declaration.name
      variadic_parameter_declaration.name`,
    assigned:
      'assignment_statement.left inc_statement>* dec_statement>* range_clause.left receive_statement.left',
    part: 'expression_list>*',
    loop: 'for_statement',
    switch: 'expression_switch_statement type_switch_statement select_statement',
    return: 'return_statement bare_return goto_statement defer_statement',
    break: 'break_statement fallthrough_statement',
    continue: 'continue_statement',
    pinned: 'labeled_statement type_declaration',
  },
};

export const rust: Dialect = {
  lastIsValue: true,
  roles: {
    block: 'block',
    header: 'block>label',
    scope: 'block for_expression while_expression if_expression match_arm',
    variable: 'identifier shorthand_field_identifier',
    member: 'scoped_identifier token_tree:after(.) macro_invocation.macro label *.type',
    template: 'token_tree>string_literal token_tree>raw_string_literal',
    receiver: 'self',
    declared: `let_declaration.pattern let_condition.pattern for_expression.pattern match_pattern:first
      parameter.pattern closure_parameters>* const_item.name function_item.name`,
    exported: 'function_item.name',
    assigned: 'assignment_expression.left compound_assignment_expr.left',
    part: `tuple_pattern>* tuple_struct_pattern>* struct_pattern>* field_pattern>* slice_pattern>* ref_pattern>*
      mut_pattern>* reference_pattern>* or_pattern>* captured_pattern>* tuple_expression>*`,
    loop: 'for_expression while_expression loop_expression',
    return: 'return_expression try_expression token_tree>return',
    break: 'break_expression',
    continue: 'continue_expression',
    pinned: 'use_declaration struct_item enum_item macro_definition',
    await: 'await_expression',
  },
};

export const zig: Dialect = {
  // The grammar takes an assignment statement for a declaration.
  refine: (node) =>
    node.type === 'variable_declaration' && !/^(?:comptime\s+)?(?:const|var)\s/.test(node.text)
      ? 'assignment_expression'
      : undefined,
  roles: {
    block: 'block',
    scope: 'block for_statement while_statement if_statement switch_case catch_expression',
    variable: 'identifier',
    member: '*:after(.) block_label break_label',
    declared: 'variable_declaration:after(const) variable_declaration:after(var) payload>* parameter.name',
    assigned: 'assignment_expression:first',
    loop: 'for_statement while_statement for_expression while_expression',
    return: 'return_expression try_expression errdefer_statement',
    break: 'break_expression',
    continue: 'continue_expression',
    deferred: 'defer_statement',
  },
};
