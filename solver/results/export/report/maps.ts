import { range } from '../../../formats/extent';
import { GifEncoder } from '../../../formats/write/gif';
import { HAZARD_CLASSES } from '../../../model/envelopes';
import { headingOf } from '../gif';
import { withGround } from '../grid';
import type { Job } from '../job';
import { Scale } from '../picture/colours';
import { header, PAGE_WIDTH } from '../picture/furniture';
import { createPicture, extentOf, svgPage } from '../picture/picture';
import { unitIn, type Variable } from '../variables';
import { figure, html, trusted, type Html } from './html';

/** About 200 dots an inch across a page. */
const WIDTH = 1440;
const MAPS: Variable[] = ['maxDepth', 'maxSpeed', 'hazard', 'arrivalTime'];
const PROFILES: Variable[] = ['maxLevel', 'maxSpeed'];

export function mapSection(job: Job): Promise<Html> {
  const isMap = job.run.mesh.kind === 'triangles';
  const length = unitIn(job.options.units, 'm');
  const depth = (metres: number) => `${figure(metres / length.size)} ${length.symbol}`;
  return withGround(job, async (ground) => {
    const picture = await createPicture(job, ground, WIDTH);
    const { wetDepth } = await job.run.envelopes();
    const classes = HAZARD_CLASSES.map(({ name, meaning }) => `${name}: ${meaning.toLowerCase()}`);
    const notes: Partial<Record<Variable, string>> = {
      maxDepth: `Against ${ground ? 'the terrain layers' : "the mesh's bed"}, where deeper than ${depth(job.minDepth)}.`,
      hazard: `After Australian Rainfall and Runoff. ${classes.join('; ')}.`,
      arrivalTime: `When each cell first had more than ${depth(wetDepth)} of water.`,
    };
    const figures: Html[] = [];
    for (const variable of isMap ? MAPS : PROFILES) {
      await job.step(0.2 + 0.15 * figures.length);
      const layer = await job.envelope(variable);
      const values = picture.values(layer);
      const scale = new Scale(variable, extentOf(layer, range(values)));
      const { pixels, svg } = picture.draw(layer, values, scale);
      const gif = new GifEncoder(picture.width, picture.height, scale.palette);
      const data = Buffer.concat([gif.frame(pixels, 0), gif.end()]).toString('base64');
      const size = `width="${PAGE_WIDTH}" height="${(picture.height * PAGE_WIDTH) / WIDTH}"`;
      const image = isMap ? `<image ${size} href="data:image/gif;base64,${data}"/>` : '';
      const body = image + header(headingOf(job, layer, layer.label)) + svg;
      const page = svgPage(picture, body, `role="img" aria-label="${layer.label}"`);
      const caption = notes[variable] && html`<figcaption>${notes[variable]}</figcaption>`;
      figures.push(html`<figure>${trusted(page)}${caption}</figure>`);
    }
    return html`<h2>${isMap ? 'Maps' : 'Profiles'}</h2>
      ${figures}`;
  });
}
