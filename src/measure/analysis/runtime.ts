import { Parser } from 'web-tree-sitter';

type CursorCall =
  | 'current_node_type_id'
  | 'current_field_id'
  | 'start_index'
  | 'end_index'
  | 'goto_first_child'
  | 'goto_next_sibling'
  | 'goto_parent';

/** What we use of web-tree-sitter's Emscripten module. These are internals, so its version is pinned. */
export interface Runtime extends Record<`_ts_tree_cursor_${CursorCall}_wasm`, (tree: number) => number> {
  _ts_init(): number;
  getValue(address: number, type: 'i32'): number;
  transferBuffer: number;
}

/** Stays undefined if a program that embeds us has started web-tree-sitter itself. */
export let runtime: Runtime | undefined;

export async function startRuntime(): Promise<void> {
  // Emscripten turns the options object into the module.
  const module: Partial<Runtime> = {};
  await Parser.init(module as EmscriptenModule);
  if (module._ts_init) runtime = { ...(module as Runtime), transferBuffer: module._ts_init() };
}
