import { sum } from '../../../../support/collections.js';
import type { MapMetric } from '../../../../tasks/report/types.js';
import { counted } from '../../../words.js';
import { box, el, pathText, type Child } from '../kit/dom.js';
import { UNKNOWN } from '../kit/format.js';
import type { Region } from './regions.js';
import { METRIC_NAMES, valueOf, valueText } from './scale.js';

export function regionDetails({ kind, name, path, functions }: Region): Child[] {
  const heading = [el('strong', { className: 'name' }, name), path !== name && box('path', pathText(path))];
  const [measured] = functions;
  if (kind !== 'function' || !measured) {
    const debt = sum(functions, (held) => held.debt);
    return [
      ...heading,
      box('', `${counted(functions.length, 'function')}, ${counted(debt, 'line')} of debt`),
    ];
  }
  const metrics = (Object.keys(METRIC_NAMES) as MapMetric[]).filter((metric) => metric !== 'none');
  const facts = metrics.map((metric) => {
    const value = valueOf(measured, metric);
    return box(
      '',
      el('dt', {}, METRIC_NAMES[metric]),
      el('dd', {}, value === undefined ? UNKNOWN : valueText(metric, value)),
    );
  });
  return [...heading, el('dl', { className: 'facts' }, ...facts)];
}
