import type { Node } from 'web-tree-sitter';
import { field, partOfType, parts, partsOfType, plainType } from '../../../languages/shared/nodes.js';
import type { Collector } from '../facts/collector.js';
import { UNKNOWN } from '../facts/terms.js';
import type { TypeKind, TypeShape } from '../facts/types.js';
import { each, fields, nameOf, namesIn, shaped } from './shared.js';
import type { Shapes } from './types.js';

/** Reads a field whose name is the first node of the given type in it. */
function fieldNamed(type: string): (node: Node, file: Collector) => void {
  return (node, file) => {
    const holder = namesIn(node, 'variable_declarator')[0] ?? field(node, 'name') ?? node;
    file.field(namesIn(holder, type)[0]?.text, UNKNOWN, node);
  };
}

function listedIn(...lists: string[]): (node: Node) => Node[] {
  return (node) => partsOfType(node, ...lists).flatMap(parts);
}

function swiftType(node: Node): TypeShape {
  const keyword = field(node, 'declaration_kind')?.text ?? '';
  const kinds: Record<string, TypeKind> = {
    struct: 'struct',
    enum: 'enum',
    extension: 'extension',
    protocol: 'interface',
  };
  const name = plainType(field(node, 'name'));
  return { kind: kinds[keyword] ?? 'class', name, bases: partsOfType(node, 'inheritance_specifier') };
}

export const swift: Shapes = {
  types: each('class_declaration protocol_declaration', swiftType),
  signatures: { protocol_function_declaration: nameOf },
  readers: each(
    'property_declaration protocol_property_declaration enum_entry',
    fieldNamed('simple_identifier'),
  ),
};

function objcType(node: Node): TypeShape {
  const protocols = listedIn('parameterized_arguments', 'protocol_reference_list')(node);
  const isClass = node.type === 'class_interface' && !field(node, 'category');
  return {
    kind: node.type === 'protocol_declaration' ? 'interface' : isClass ? 'class' : 'extension',
    name: partOfType(node, 'identifier')?.text,
    bases: [...fields(node, 'superclass'), ...protocols],
  };
}

function selector(node: Node): string {
  const hasArguments = partOfType(node, 'method_parameter') !== undefined;
  return partsOfType(node, 'identifier')
    .map(({ text }) => (hasArguments ? `${text}:` : text))
    .join('');
}

export const objc: Shapes = {
  types: each('class_interface class_implementation protocol_declaration', objcType),
  signatures: { method_declaration: selector },
  readers: {
    property_declaration: (node, file) =>
      file.field(namesIn(namesIn(node, 'struct_declarator')[0], 'identifier')[0]?.text, UNKNOWN, node),
  },
};

/** A container is a value, named by the constant that holds it. */
function zigType(kind: TypeKind): (node: Node) => TypeShape {
  return (node) => {
    const holder = node.parent?.type === 'variable_declaration' ? node.parent : undefined;
    const body = node.children.find((child) => child?.type === '{') ?? undefined;
    return { kind, name: partOfType(holder, 'identifier')?.text, body };
  };
}

export const zig: Shapes = {
  types: {
    struct_declaration: zigType('struct'),
    union_declaration: zigType('union'),
    enum_declaration: zigType('enum'),
  },
  readers: { container_field: fieldNamed('identifier') },
};

export const csharp: Shapes = {
  types: {
    ...each('class_declaration record_declaration', shaped('class', listedIn('base_list'))),
    struct_declaration: shaped('struct', listedIn('base_list')),
    interface_declaration: shaped('interface', listedIn('base_list')),
    enum_declaration: shaped('enum'),
    namespace_declaration: shaped('namespace'),
  },
  signatures: { method_declaration: nameOf },
  readers: each('field_declaration property_declaration enum_member_declaration', fieldNamed('identifier')),
};

function kotlinType(node: Node): TypeShape {
  const isInterface = node.children.some((child) => child?.type === 'interface');
  const bases = listedIn('delegation_specifiers')(node).flatMap(
    (part) => namesIn(part, 'user_type')[0] ?? [],
  );
  return { kind: isInterface ? 'interface' : partOfType(node, 'enum_class_body') ? 'enum' : 'class', bases };
}

export const kotlin: Shapes = {
  types: each('class_declaration object_declaration', kotlinType),
  signatures: { function_declaration: nameOf },
  readers: {
    property_declaration: (node, file) =>
      file.field(parts(partOfType(node, 'variable_declaration'))[0]?.text, UNKNOWN, node),
  },
};

export const ruby: Shapes = {
  types: { class: shaped('class', listedIn('superclass')), module: shaped('module') },
};

export const php: Shapes = {
  types: {
    class_declaration: shaped('class', listedIn('base_clause', 'class_interface_clause')),
    interface_declaration: shaped('interface', listedIn('base_clause')),
    trait_declaration: shaped('trait'),
    enum_declaration: shaped('enum', listedIn('class_interface_clause')),
  },
  signatures: { method_declaration: nameOf },
  readers: { property_declaration: fieldNamed('variable_name') },
};
