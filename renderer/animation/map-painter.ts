import { arrowGlyphs, screenAnchors } from '../map/arrows';
import { useBackground } from '../map/background/background-store';
import { Projection, type Box, type Camera, type Size } from '../map/camera';
import { legendOf, scaleBarOf } from '../map/legend';
import { useMap } from '../map/map-store';
import { paintMarks } from '../map/marks/paint-marks';
import { Particles, TICKS_PER_SECOND } from '../map/particles';
import { pictureLayers, type Glyphs } from '../map/picture-layers';
import { Sampler } from '../map/sampler';
import { differencePicture, usePictures } from '../stores/pictures';
import { useQuestions } from '../stores/questions';
import { useUnits } from '../stores/units';
import { paintLabel, paintLegend, paintScale } from './cards';
import { OffscreenMap } from './offscreen-map';
import type { Painter, Stage } from './stage';

const MARGIN_PIXELS = 20;
/** Particles have their trails from the first frame on. */
const WARMING_TICKS = 30;

/** The same view in a picture of another shape, with all of the mesh that was in it. */
function reframed(camera: Camera, whole: Box, size: Size): Camera {
  const scale = 2 ** camera.zoom;
  const growths = (['width', 'height'] as const).map((side, axis) => {
    const reach = Math.max(
      camera.target[axis] - whole[axis],
      whole[axis + 2] - camera.target[axis],
    );
    const filled = 2 * (reach * scale + MARGIN_PIXELS);
    return size[side] / (camera.tilt ? camera[side] : Math.min(camera[side], filled));
  });
  return {
    ...camera,
    width: size.width,
    height: size.height,
    zoom: camera.zoom + Math.log2(Math.min(...growths)),
  };
}

/** The view is taken as it is now. */
export async function createMapPainter(stage: Stage): Promise<Painter> {
  const { brush, inks, dark, pixelRatio } = stage;
  const [map, pictures, background, units] = [useMap(), usePictures(), useBackground(), useUnits()];
  const { style, differing } = pictures;
  const marks = { ...useQuestions().marks, highlight: null };
  const paneWidth = stage.width / pictures.panes.length;
  const camera = reframed(map.camera, map.whole, {
    width: Math.ceil(paneWidth),
    height: Math.ceil(stage.height),
  });
  const projection = new Projection(camera);
  const setting = {
    camera,
    dark,
    pixelRatio,
    backdrop: await background.compose(camera, pixelRatio),
  };
  const panes = pictures.panes.map(({ scene }) => ({
    drawing: new OffscreenMap(camera, pixelRatio),
    anchors: screenAnchors(Sampler.of(scene), projection),
    particles: new Particles(),
    ticksDue: WARMING_TICKS,
  }));

  const paint: Painter['paint'] = async (moments, seconds) => {
    const sources = pictures.picturesOf(moments);
    const pair = differing ? await pictures.subtracted(sources) : null;
    const drawn = pair ? [differencePicture(pair)] : sources;
    for (const [at, pane] of panes.entries()) {
      const [picture, { anchors, particles }] = [drawn[at], pane];
      const glyphs: Glyphs = {};
      if (picture.frame) {
        const { fastest, film } = style;
        const flow = {
          sampler: Sampler.of(picture.scene),
          frame: picture.frame,
          anchors,
          zoom: camera.zoom,
          fastest,
          film,
        };
        if (style.layers.arrows) glyphs.arrows = arrowGlyphs(flow);
        if (style.layers.particles) {
          for (pane.ticksDue += seconds * TICKS_PER_SECOND; pane.ticksDue >= 1; pane.ticksDue--)
            particles.tick(flow);
          glyphs.streaks = particles.glyphs(flow);
        }
      }
      brush.save();
      brush.translate(at * paneWidth, 0);
      brush.beginPath();
      brush.rect(0, 0, paneWidth, stage.height);
      brush.clip();
      brush.fillStyle = inks.background;
      brush.fill();
      await pane.drawing.draw(
        camera,
        picture.scene,
        pictureLayers(picture, style, setting, glyphs),
        (canvas) =>
          brush.drawImage(canvas, 0, 0, canvas.width / pixelRatio, canvas.height / pixelRatio),
      );
      paintMarks(brush, { picture, style, projection, anchors, inks }, marks);
      if (picture.name)
        paintLabel(brush, inks, picture.name, [14, 56], paneWidth - 28, { size: 13 });
      brush.fillStyle = inks.surface;
      if (at > 0) brush.fillRect(0, 0, 2, stage.height);
      brush.restore();
    }
    paintLegend(brush, inks, stage, legendOf(drawn[0], style, units.unit, sources));
    paintScale(
      brush,
      inks,
      stage,
      scaleBarOf(camera.zoom, units.unit),
      camera.tilt?.bearing ?? 0,
      background.credit,
    );
  };
  return { paint, close: () => panes.forEach(({ drawing }) => drawing.close()) };
}
