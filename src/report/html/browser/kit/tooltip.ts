import { box, fill, styled, type Child } from './dom.js';

const GAP = 14;

/** ECharts' own tooltip is built from markup, which users' text must never pass through. */
const tooltip = box('tooltip');
addEventListener('scroll', hideTooltip, { passive: true });

export function showTooltip({ clientX, clientY }: MouseEvent, ...children: Child[]): void {
  fill(tooltip, ...children);
  if (!tooltip.isConnected) document.body.append(tooltip);
  const { width, height } = tooltip.getBoundingClientRect();
  const left = Math.max(0, Math.min(clientX + GAP, document.documentElement.clientWidth - width - GAP));
  const top = clientY + GAP + height > innerHeight ? clientY - GAP - height : clientY + GAP;
  styled(tooltip, { transform: `translate(${left}px, ${top}px)` });
}

export function hideTooltip(): void {
  tooltip.remove();
}
