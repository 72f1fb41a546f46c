import type { MapChannel, MapMetric, MapSettings, ReportFunction } from '../../../../tasks/report/types.js';
import { picker } from '../kit/controls.js';
import { box, fill, span, styled } from '../kit/dom.js';
import { UNKNOWN } from '../kit/format.js';
import { currentTheme } from '../kit/theme.js';
import { CHANNELS, lookOf, STRIPE, type Channel, type Places, type Scales } from './look.js';
import { METRIC_NAMES, valueOf, valueText } from './scale.js';

const CHANNEL_NAMES: Record<MapChannel, string> = {
  area: 'Area',
  hue: 'Hue',
  border: 'Border',
  opacity: 'Opacity',
  dim: 'Dim',
};
const NO_DATA: Partial<Record<MapMetric, string>> = {
  coverage: 'Unknown: needs --coverage',
  churn: 'Unknown without history',
  none: 'All alike',
};

/** Each channel's picker, with its key beneath. */
export class Legend {
  readonly element: HTMLElement;
  private readonly keys = new Map<MapChannel, HTMLElement>();

  constructor(settings: MapSettings, onBind: (channel: MapChannel, metric: MapMetric) => void) {
    const channels = (['area', ...CHANNELS] as const).map((channel) => {
      const key = box('swatches');
      this.keys.set(channel, key);
      const choice = picker(CHANNEL_NAMES[channel], METRIC_NAMES, settings[channel], (metric) =>
        onBind(channel, metric),
      );
      return box('channel', choice, key);
    });
    this.element = box('legend', ...channels);
  }

  show(settings: MapSettings, scales: Scales, functions: readonly ReportFunction[]): void {
    for (const [channel, key] of this.keys) {
      const metric = settings[channel];
      if (!functions.some((measured) => valueOf(measured, metric) !== undefined))
        fill(key, NO_DATA[metric] ?? UNKNOWN);
      else if (channel === 'area') fill(key, 'In proportion');
      else fill(key, ...swatches(channel, scales));
    }
  }
}

function swatches(channel: Channel, scales: Scales): HTMLElement[] {
  const scale = scales[channel];
  if (!scale) return [];
  const backdrop: Places = channel === 'hue' ? {} : { hue: 0.15 };
  const known = scale.samples.map(([value, place]) =>
    swatch({ ...backdrop, [channel]: place }, valueText(scale.metric, value)),
  );
  return scale.hasUnknown ? [...known, swatch(backdrop, UNKNOWN)] : known;
}

function swatch(places: Places, label: string): HTMLElement {
  const look = lookOf(places, currentTheme());
  const sample = styled(span('sample'), {
    backgroundColor: look.fill,
    backgroundImage: look.striped
      ? `repeating-linear-gradient(45deg, ${STRIPE} 0 2px, transparent 2px 6px)`
      : '',
    boxShadow: `inset 0 0 0 ${look.borderWidth}px ${look.border}`,
  });
  return span('swatch', sample, label);
}
