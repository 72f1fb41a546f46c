import { button } from './controls.js';

const COLOURS = ['surface', 'sunken', 'line', 'ink', 'muted', 'accent', 'better', 'worse', 'quiet'] as const;
export type Theme = Record<(typeof COLOURS)[number] | 'font', string>;

const listeners: (() => void)[] = [];

/** The style sheet's colours, for what is drawn on a canvas. */
export function currentTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  const colours = COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return { ...Object.fromEntries(colours), font: style.fontFamily } as Theme;
}

export function onThemeChange(listener: () => void): void {
  listeners.push(listener);
}

/** Follows the system's theme, and returns the button that overrules it. */
export function themeSwitch(): HTMLElement {
  const root = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const control = button('', () => apply(root.dataset.theme !== 'dark'));
  const apply = (dark: boolean): void => {
    root.dataset.theme = dark ? 'dark' : 'light';
    control.textContent = dark ? 'Light' : 'Dark';
    control.ariaLabel = `${control.textContent} theme`;
    for (const listener of listeners) listener();
  };
  system.addEventListener('change', () => apply(system.matches));
  apply(system.matches);
  return control;
}
