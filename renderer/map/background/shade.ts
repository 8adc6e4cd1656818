import type { Relief } from '../../../solver/service/editing/api';

/** Grey, and clear where there is no data. */
export function shadeImage({ width, values }: Relief['shade']): ImageData {
  const image = new ImageData(width, values.length / width);
  const { data } = image;
  for (let at = 0; at < values.length; at++) {
    data[4 * at] = data[4 * at + 1] = data[4 * at + 2] = values[at];
    data[4 * at + 3] = values[at] && 255;
  }
  return image;
}
