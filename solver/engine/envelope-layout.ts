import { lagrangeNodes, type Element } from './element';

/** Two doubles before the blocks' envelopes: when the cycle began, and the depth that is a flood. */
export const ENVELOPE_HEADER = { cycleStart: 0, wetDepth: 8, bytes: 16 };

/**
 * The byte offsets in a block's envelopes, which lie apart from its record since only the last stage
 * of a step needs them. A field holds the two cells' singles. Zeros are the envelopes of dry land.
 */
export function envelopeLayout(element: Element) {
  const nodes = lagrangeNodes(Math.max(1, element.degree));
  let size = 16;
  const single = () => (size += 8) - 8;
  const fields = {
    /** Doubles, since it is a sum of many short steps. */
    duration: 0,
    maxDepth: nodes.map(single),
    /** These two are squares. At degree 0 a cell has one speed. */
    maxSpeed: element.nodes.map(single),
    maxDepthSpeed: nodes.map(single),
    arrivalTime: single(),
    peakTime: single(),
    peakMeanDepth: single(),
  };
  return { nodes, ...fields, bytes: Math.ceil(size / 16) * 16 };
}

export const envelopeBytes = (element: Element, blocks: number) =>
  ENVELOPE_HEADER.bytes + blocks * envelopeLayout(element).bytes;
