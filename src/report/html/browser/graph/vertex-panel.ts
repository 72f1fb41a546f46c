import { counted, figure } from '../../../words.js';
import { listHead, listItem } from '../kit/controls.js';
import { box, el, note, type Child } from '../kit/dom.js';
import type { Vertex } from './network.js';

const MOST_LISTED = 100;

type Pick = (vertex: Vertex) => void;

export function vertexSummary({ name, files, lines, debt, cycle, imports, importedBy }: Vertex): Child[] {
  const size = files.length > 1 ? `${counted(files.length, 'file')}, ` : '';
  return [
    el('strong', { className: 'name' }, name),
    box('', `${size}${counted(lines, 'line')}, debt ${figure(debt)}`),
    box('muted', `Imports ${figure(imports.size)}, imported by ${figure(importedBy.size)}`),
    cycle && box('limits', `In a cycle with ${counted(cycle.length - 1, 'other')}`),
  ];
}

export function neighbourLists({ imports, importedBy }: Vertex, onPick: Pick): Child[] {
  const byDebt = (neighbours: Map<Vertex, number>): Vertex[] =>
    [...neighbours.keys()].sort((left, right) => right.debt - left.debt);
  return [
    ...vertexList('Imports', byDebt(imports), onPick),
    ...vertexList('Imported by', byDebt(importedBy), onPick),
  ];
}

export function vertexList(title: string, vertices: readonly Vertex[], onPick: Pick): Child[] {
  const items = vertices
    .slice(0, MOST_LISTED)
    .map((vertex) => listItem(vertex.name, vertex.debt, () => onPick(vertex)));
  return [
    listHead(title, 'Debt'),
    items.length === 0 ? note('None.') : el('ul', { className: 'items', ariaLabel: title }, ...items),
    vertices.length > MOST_LISTED && note(`And ${figure(vertices.length - MOST_LISTED)} more.`),
  ];
}
