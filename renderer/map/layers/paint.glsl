// From the water at a point to its value, as `sheetValue` has it, and on to its colour.

float hazardClass(vec3 greatest) {
  float hazard = 1.0;
  for (int limit = 0; limit < HAZARD_LIMITS.length(); limit++) {
    if (any(greaterThan(greatest, HAZARD_LIMITS[limit]))) hazard += 1.0;
  }
  return hazard;
}

float reading(float depth, float level, vec2 pair, float gravity) {
  if (paint.reading == READ_DEPTH) return depth;
  if (paint.reading == READ_LEVEL) return level;
  if (paint.reading == READ_SPEED) return length(pair);
  if (paint.reading == READ_DISCHARGE) return depth * length(pair);
  if (paint.reading == READ_FROUDE) return length(pair) / sqrt(gravity * max(depth, 1e-20));
  if (paint.reading == READ_FIRST) return pair.x;
  if (paint.reading == READ_SECOND) return pair.y;
  return hazardClass(vec3(depth, pair));
}

// `along` counts the stops from 0.
vec3 ramp(float along) {
  vec3 colour = mix(paint.stop0, paint.stop1, clamp(along, 0.0, 1.0));
  colour = mix(colour, paint.stop2, clamp(along - 1.0, 0.0, 1.0));
  colour = mix(colour, paint.stop3, clamp(along - 2.0, 0.0, 1.0));
  colour = mix(colour, paint.stop4, clamp(along - 3.0, 0.0, 1.0));
  colour = mix(colour, paint.stop5, clamp(along - 4.0, 0.0, 1.0));
  return mix(colour, paint.stop6, clamp(along - 5.0, 0.0, 1.0));
}

vec3 colourOf(float value) {
  float position = max((value - paint.low) / (paint.high - paint.low), 1e-20);
  return ramp(6.0 * pow(position, paint.exponent));
}

// Water up to this many times the least depth drawn is sheer, as the film that a flood leaves on
// a hillside would otherwise look like part of the river.
const float SHEER_DEPTHS = 10.0;
const float LEAST_OPACITY = 0.2;

// From 0 where the water is sheerest to 1 where it is not sheer.
float bodyOf(float depth) {
  return smoothstep(paint.film, SHEER_DEPTHS * paint.film + 1e-20, depth);
}

// A pixel on the shoreline is wet in part.
float opacityOf(float body, float depth) {
  float wetShare = clamp((depth - paint.film) / changePerPixel(depth) + 0.5, 0.0, 1.0);
  return paint.opacity * mix(LEAST_OPACITY, 1.0, body) * wetShare;
}
