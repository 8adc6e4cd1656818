#version 300 es

in vec4 middleAndWidth;
in vec4 wayAndOpacity;

// Along the glyph and across it, in its lengths and its widths.
out vec2 local;
flat out float opacity;

// In 3D it comes this far towards the eye, so that a sloping surface does not cut into it.
const float NEARER = 8e-4;

void main() {
  // An arrow needs room for its outline.
  vec2 reach = glyph.isArrow == 1 ? vec2(0.75, 0.45) : vec2(0.5, 1.0);
  local = reach * vec2(2 * (gl_VertexID / 2) - 1, 2 * (gl_VertexID % 2) - 1);
  opacity = wayAndOpacity.w;
  vec3 way = wayAndOpacity.xyz;
  vec2 across = middleAndWidth.w * vec2(-way.y, way.x) / max(length(way.xy), 1e-20);
  vec3 position = middleAndWidth.xyz + local.x * way + local.y * vec3(across, 0.0);
  position.z *= glyph.exaggeration;
  gl_Position = project_position_to_clipspace(position, vec3(0.0), vec3(0.0));
  gl_Position.z -= NEARER * gl_Position.w;
}
