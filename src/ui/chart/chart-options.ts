import { type ChartOptions, CrosshairMode, type DeepPartial } from 'lightweight-charts';
import { hexOf, token } from '../kit/palette.ts';

export type ChartTheme = Readonly<
  Record<'up' | 'down' | 'muted' | 'blue' | 'canvas' | 'font', string>
>;

export function chartTheme(): ChartTheme {
  return {
    up: hexOf('up'),
    down: hexOf('down'),
    muted: hexOf('muted'),
    blue: hexOf('blue'),
    canvas: hexOf('canvas'),
    font: token('font'),
  };
}

/** In pixels: room for the labels of most prices. */
export const AXIS_WIDTH = 72;

/** The library never moves the time axis itself; see viewport.ts. It keeps the price axis. */
export const BEHAVIOUR: DeepPartial<ChartOptions> = {
  autoSize: true,
  handleScroll: false,
  handleScale: {
    mouseWheel: false,
    pinch: false,
    axisPressedMouseMove: { time: false, price: true },
    axisDoubleClickReset: { time: false, price: true },
  },
  crosshair: { mode: CrosshairMode.Normal },
  // The status bar carries the attribution that the library's licence asks for.
  layout: { attributionLogo: false, fontSize: 11 },
  rightPriceScale: { entireTextOnly: true },
  timeScale: { minBarSpacing: 0.01, shiftVisibleRangeOnNewBar: false },
  localization: { locale: 'en-US' },
};

export function themeOptions(): DeepPartial<ChartOptions> {
  const [border, grid] = [hexOf('border'), { color: hexOf('grid') }];
  const crosshair = { color: hexOf('muted'), labelBackgroundColor: hexOf('field-border') };
  return {
    layout: {
      background: { color: hexOf('canvas') },
      textColor: hexOf('muted'),
      fontFamily: token('font'),
      panes: { separatorColor: border, separatorHoverColor: `${hexOf('accent')}55` },
    },
    grid: { vertLines: grid, horzLines: grid },
    crosshair: { vertLine: crosshair, horzLine: crosshair },
    rightPriceScale: { borderColor: border },
    timeScale: { borderColor: border },
  };
}
