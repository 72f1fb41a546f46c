import type { Node } from 'web-tree-sitter';
import { heldBy, partOfType, parts, partsOfType, textOf, titleIn } from './shared/nodes.js';
import type { Call, Flow, Language, Place, Syntax } from './types.js';

function hasBody({ node }: Place): boolean {
  return partOfType(node, 'function_body', 'block') !== undefined;
}

function parameters({ node }: Place): Node[] {
  return partsOfType(partOfType(node, 'function_value_parameters'), 'parameter');
}

/** `run("title") { … }` is a call of the call `run("title")`. */
function call({ node }: Place, child: Node): Call | undefined {
  const callee = node.firstNamedChild;
  if (!callee || callee.id === child.id) return undefined;
  const inner = callee.type === 'call_expression' ? callee : node;
  return { callee: inner.firstNamedChild?.text ?? '', title: titleIn(partOfType(inner, 'value_arguments')) };
}

const flow: Flow = {
  ifs: ['if_expression'],
  elses: ['if_expression > "else"'],
  loops: ['for_statement', 'while_statement', 'do_while_statement'],
  switches: ['when_expression'],
  catches: ['catch_block'],
  blocks: ['try_expression'],
  paths: [{ select: 'when_entry', when: ({ node }) => node.firstChild?.type !== 'else' }, '"?:"', '"?."'],
  logicals: ['binary_expression > "&&"', 'binary_expression > "||"'],
  groups: ['parenthesized_expression'],
  headers: ['condition'],
};

const syntax: Syntax = {
  functions: {
    function_declaration: { when: hasBody, parameters },
    secondary_constructor: { when: hasBody, name: () => 'constructor', parameters },
    anonymous_initializer: { name: () => 'init' },
    getter: { when: hasBody, name: () => 'get' },
    setter: { when: hasBody, name: () => 'set' },
    anonymous_function: { closure: true, parameters },
    lambda_literal: { closure: true, parameters: ({ node }) => parts(partOfType(node, 'lambda_parameters')) },
  },
  scopes: {
    class_declaration: textOf('name'),
    object_declaration: textOf('name'),
    companion_object: textOf('name'),
  },
  holders: {
    property_declaration: ({ node }) =>
      partOfType(partOfType(node, 'variable_declaration'), 'identifier')?.text,
    assignment: heldBy('left'),
    enum_entry: ({ node }) => partOfType(node, 'identifier')?.text,
  },
  calls: { call_expression: call },
  comments: ['line_comment', 'block_comment'],
  atoms: ['identifier'],
  flow,
};

export const kotlin: Language = {
  name: 'Kotlin',
  aliases: [],
  extensions: ['kt', 'kts'],
  limits: { file: 400, function: 50 },
  grammars: [
    { name: 'kotlin', package: '@tree-sitter-grammars/tree-sitter-kotlin', version: '1.1.0', syntax },
  ],
};
