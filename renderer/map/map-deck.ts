import { Deck, OrbitView, OrthographicView, type DeckProps, type Layer } from '@deck.gl/core';
import { FIELD_OF_VIEW, orbitOf, type Camera, type Point } from './camera';

/** What positions on the graphics card are measured from. */
export interface Anchorage {
  origin: Point;
  datum: number;
}

const PLAN = new OrthographicView({ id: 'plan', flipY: false });
const OBLIQUE = new OrbitView({ id: 'oblique', fovy: FIELD_OF_VIEW });

export type MapDeck = Deck<OrthographicView | OrbitView>;
type Props = DeckProps<OrthographicView | OrbitView>;

/** The map moves the camera itself, so deck.gl only draws. */
export function createDeck(props: Props): MapDeck {
  return new Deck({
    views: PLAN,
    viewState: { target: [0, 0], zoom: 0 },
    controller: false,
    ...props,
  });
}

/** A page may hold only a few contexts, so this one is given up and not left to be collected. */
export function closeDeck(deck: MapDeck): void {
  const canvas = deck.getCanvas();
  deck.setProps({ onError: () => undefined });
  deck.finalize();
  canvas?.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
}

/** What makes a deck show these layers through this camera. */
export function deckProps(camera: Camera, { origin, datum }: Anchorage, layers: Layer[]): Props {
  const { zoom, tilt } = camera;
  const [x, y] = [camera.target[0] - origin[0], camera.target[1] - origin[1]];
  if (!tilt) {
    const parameters = { depthCompare: 'always' } as const;
    return { views: PLAN, viewState: { target: [x, y, 0], zoom }, parameters, layers };
  }
  const z = (tilt.elevation - datum) * tilt.exaggeration;
  return {
    views: OBLIQUE,
    viewState: { target: [x, y, z], zoom, ...orbitOf(tilt) },
    parameters: { depthCompare: 'less-equal' },
    layers,
  };
}
