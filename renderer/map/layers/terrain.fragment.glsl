uniform sampler2D drapeImage;

in vec2 gradient;
in vec2 onDrape;
flat in mat2x3 bedNodes;

const vec3 SHADOW = vec3(0.50, 0.52, 0.58);
const float CONTOUR_PIXELS = 0.9;
// A photograph has shadows of its own.
const float SHADE_ON_DRAPE = 0.35;

void main() {
  float height = withinCell(bedNodes) / terrain.span;
  vec3 tint = mix(terrain.lowland, terrain.upland, smoothstep(0.0, 0.5, height));
  tint = mix(tint, terrain.summit, smoothstep(0.5, 1.0, height));
  vec3 light = mix(SHADOW, vec3(1.0), 0.15 + 0.8 * hillshade(gradient));

  float line = isolines(here(bedNodes) / terrain.interval + terrain.contourPhase, CONTOUR_PIXELS);
  bool level = all(equal(bedNodes[0], bedNodes[0].yzx));
  vec3 bare = mix(tint * light, terrain.contour, level ? 0.0 : 0.16 * line);

  vec4 drape = texture(drapeImage, onDrape);
  float cover = onDrape == clamp(onDrape, 0.0, 1.0) ? drape.a : 0.0;
  fragColor = vec4(mix(bare, drape.rgb * mix(vec3(1.0), light, SHADE_ON_DRAPE), cover), 1.0);
}
