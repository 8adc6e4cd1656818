flat in mat2x3 depthNodes;
flat in mat2x3 firstNodes;
flat in mat2x3 secondNodes;
flat in mat2x3 riseNodes;
flat in float baseLevel;
in vec2 inCell;

const vec4 CONTOUR_ON_DARK = vec4(1.0, 1.0, 1.0, 0.7);
const vec4 CONTOUR_ON_LIGHT = vec4(0.04, 0.16, 0.33, 0.45);
const float CONTOUR_PIXELS = 1.1;
// A cell whose surface varies by less than this part of the interval is level: a lake that stands
// on a contour would otherwise be speckled by rounding.
const float LEVEL_SURFACE = 1e-3;
const float SHADE_IN_3D = 0.4;

float contours(float rise) {
  float base = fract(baseLevel / water.interval + water.contourPhase);
  float coverage = isolines(base + rise / water.interval, CONTOUR_PIXELS);
  vec3 spread = max(abs(riseNodes[0]), abs(riseNodes[1]));
  bool level = max(spread.x, max(spread.y, spread.z)) < LEVEL_SURFACE * water.interval;
  return level ? 0.0 : coverage;
}

// By the slope of the polynomial itself, and not of the facets that stand for it.
float light(float rise) {
  vec3 point = vec3(inCell, rise * cells.exaggeration);
  vec3 normal = cross(dFdx(point), dFdy(point));
  return abs(normal.z) > 0.0 ? mix(1.0, hillshade(-normal.xy / normal.z), SHADE_IN_3D) : 1.0;
}

void main() {
  float depth = withinCell(depthNodes);
  float rise = here(riseNodes);
  vec2 pair = vec2(withinCell(firstNodes), withinCell(secondNodes));
  float value = reading(depth, baseLevel + withinCell(riseNodes), pair, water.gravity);
  vec3 colour = paint.reading == READ_HAZARD ? ramp(value - 1.0) : colourOf(value);

  float body = bodyOf(depth);
  bool pale = dot(colour, vec3(0.30, 0.59, 0.11)) > 0.62;
  float line = water.interval > 0.0 ? contours(rise) : 0.0;
  vec4 ink = pale ? CONTOUR_ON_LIGHT : CONTOUR_ON_DARK;
  colour = mix(colour, ink.rgb, ink.a * line * body);
  if (cells.exaggeration > 0.0) colour *= light(rise);

  float opacity = opacityOf(body, here(depthNodes));
  if (opacity <= 0.0 || (water.onBed == 1 && opacity < 1.0)) discard;
  fragColor = vec4(colour, opacity);
}
