/** What the marks on the map, and the cards of an animation, are painted with. */
import type { Point } from '../camera';

export type Brush = CanvasRenderingContext2D;

export interface Inks {
  background: string;
  surface: string;
  text: string;
}

export const font = (pixels: number, weight = 500) =>
  `${weight} ${pixels}px "Inter Variable", system-ui, sans-serif`;

export function inksOf(colours: Record<string, unknown>): Inks {
  const [background, surface, text] = ['background', 'surface', 'on-surface'].map((name) =>
    String(colours[name]),
  );
  return { background, surface, text };
}

/** Leaves the brush ready for text on the card. */
export function paintCard(
  brush: Brush,
  inks: Inks,
  [left, top]: Point,
  width: number,
  height: number,
  radius = 8,
) {
  brush.save();
  brush.shadowColor = 'rgba(10, 20, 40, 0.3)';
  brush.shadowBlur = 4;
  brush.shadowOffsetY = 1;
  brush.fillStyle = inks.surface;
  brush.beginPath();
  brush.roundRect(left, top, width, height, radius);
  brush.fill();
  brush.restore();
  brush.fillStyle = brush.strokeStyle = inks.text;
  brush.textAlign = 'left';
  brush.textBaseline = 'middle';
}

/** Cuts text short to fit, in the brush's font. */
export function shortened(brush: Brush, text: string, width: number): string {
  if (brush.measureText(text).width <= width) return text;
  const letters = [...text];
  while (letters.length > 1 && brush.measureText(`${letters.join('')}…`).width > width)
    letters.pop();
  return `${letters.join('')}…`;
}
