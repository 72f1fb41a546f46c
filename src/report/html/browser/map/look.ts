import type { MapChannel } from '../../../../tasks/report/types.js';
import { heat, mix } from '../kit/colour.js';
import type { Theme } from '../kit/theme.js';
import type { Scale } from './scale.js';

export type Channel = Exclude<MapChannel, 'area'>;
export const CHANNELS: Channel[] = ['hue', 'border', 'opacity', 'dim'];
export type Scales = Partial<Record<Channel, Scale>>;

/** Where a tile stands on each channel, from 0 to 1. A channel is absent where its value is unknown. */
export type Places = Partial<Record<Channel, number>>;

export interface Look {
  fill: string;
  border: string;
  borderWidth: number;
  /** Dimming alone could be taken for opacity, so the dimmer half is striped too. */
  striped: boolean;
}

const UNKNOWN_GREY = '#969696';
const WIDEST_BORDER = 3;
const FAINTEST = 0.5;
const DIMMEST = 0.45;
export const STRIPE = 'rgba(0, 0, 0, 0.3)';

/** The one account of how places look, for the tiles and the legend alike. */
export function lookOf({ hue, border = 0, opacity = 1, dim = 1 }: Places, theme: Theme): Look {
  const base = hue === undefined ? UNKNOWN_GREY : heat(hue);
  const faded = mix(base, theme.surface, (1 - opacity) * FAINTEST);
  const fill = mix(faded, '#000000', (1 - dim) * DIMMEST);
  return {
    fill,
    border: mix(fill, theme.ink, 0.55),
    borderWidth: border * WIDEST_BORDER,
    striped: dim < 0.5,
  };
}
