#version 300 es
precision highp float;

in vec2 local;
flat in float opacity;
out vec4 fragColor;

const vec3 OUTLINE = vec3(0.03, 0.09, 0.2);

// The distance outside an arrow of unit length that points along x.
float arrow(vec2 at) {
  at.y = abs(at.y);
  float flank = dot(at - vec2(0.5, 0.0), normalize(vec2(0.23, 0.44)));
  float barb = dot(at - vec2(0.13, 0.0), normalize(vec2(-0.23, -0.07)));
  float shaft = max(at.y - mix(0.055, 0.07, at.x), max(-0.5 - at.x, at.x - 0.2));
  return min(max(flank, barb), shaft);
}

void main() {
  float pixel = max(length(vec2(dFdx(local.y), dFdy(local.y))), 1e-9);
  bool isArrow = glyph.isArrow == 1;
  float pixelsOut = (isArrow ? arrow(local) : abs(local.y) - 0.4) / pixel;
  float body = clamp(0.5 - pixelsOut, 0.0, 1.0);
  float rim = (isArrow ? 0.55 : 0.3) * clamp(1.3 - pixelsOut, 0.0, 1.0);
  float cover = max(body, rim);
  if (cover <= 0.0) discard;
  fragColor = vec4(mix(OUTLINE, vec3(1.0), body / cover), cover * opacity);
}
