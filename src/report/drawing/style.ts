// What all drawings share. It loads no plotting library.
import { escapeMarkup } from './markup.js';

/** After Okabe and Ito: told apart by colour-blind readers too. */
export const COLOURS = {
  hot: '#d55e00',
  cold: '#0072b2',
  green: '#009e73',
  ink: '#222222',
  faint: '#8a8a8a',
};

export const FONT_SIZE = 12;
export const CHARACTER_WIDTH = 0.51 * FONT_SIZE;
export const LINE_HEIGHT = 20;

/** On a white ground, with live text that is centred on its place. */
export function svgDocument(title: string, width: number, height: number, parts: string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` role="img" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="${FONT_SIZE}"`,
    ` fill="${COLOURS.ink}" text-anchor="middle">`,
    `<title>${escapeMarkup(title)}</title><rect width="${width}" height="${height}" fill="white"/>`,
    ...parts,
    '</svg>',
  ].join('');
}
