import { refuse } from '../core/check';
import { clamp } from '../core/math';

/** Red, green and blue in sRGB, 0..1. */
export type Color = readonly [number, number, number];

export function parseColor(text: string, name = 'color'): Color {
  if (typeof text !== 'string' || !/^#([0-9a-f]{3}){1,2}$/i.test(text))
    refuse(name, 'a colour such as "#c84" or "#cc8844"', text);
  const digits = text.length === 4 ? text.replace(/\w/g, '$&$&') : text;
  const channel = (at: number) => parseInt(digits.slice(at, at + 2), 16) / 255;
  return [channel(1), channel(3), channel(5)];
}

export function mapColor([red, green, blue]: Color, change: (value: number, channel: number) => number): Color {
  return [change(red, 0), change(green, 1), change(blue, 2)];
}

export function shade(color: Color, factor: number): Color {
  return mapColor(color, (value) => Math.min(1, value * factor));
}

/** From a hue in turns, a saturation and a value. */
export function hueColor(hue: number, saturation: number, value: number): Color {
  return mapColor([0, 4, 2], (sixth) => {
    const pure = clamp(Math.abs(((hue * 6 + sixth) % 6) - 3) - 1, 0, 1);
    return value * (1 - saturation * (1 - pure));
  });
}

export function toLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}
