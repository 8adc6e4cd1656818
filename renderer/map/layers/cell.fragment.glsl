in vec3 weights;
out vec4 fragColor;

float here(mat2x3 nodes) {
  return evaluate(nodes, weights);
}

// With multisampling, a pixel's middle may lie far outside a small cell that covers part of it.
float withinCell(mat2x3 nodes) {
  vec3 inside = max(weights, 0.0);
  return evaluate(nodes, inside / (inside.x + inside.y + inside.z));
}

float changePerPixel(float value) {
  return max(length(vec2(dFdx(value), dFdy(value))), 1e-20);
}

// Coverage of lines `width` pixels wide where `value` is whole. Lines too close to tell apart fade.
float isolines(float value, float width) {
  float step = changePerPixel(value);
  float pixelsAway = abs(value - round(value)) / step;
  return clamp(0.5 * width * cells.pixelRatio + 0.5 - pixelsAway, 0.0, 1.0) * smoothstep(2.0, 5.0, 1.0 / (step * cells.pixelRatio));
}

float pixelsFromEdge() {
  vec3 steps = vec3(changePerPixel(weights.x), changePerPixel(weights.y), changePerPixel(weights.z));
  vec3 pixels = weights / steps;
  return min(pixels.x, min(pixels.y, pixels.z));
}

// How a slope is lit from the north-west, where level ground is 1.
float hillshade(vec2 gradient) {
  const vec3 sun = vec3(-0.5, 0.5, 0.7071);
  return max(dot(normalize(vec3(-gradient, 1.0)), sun), 0.0) / sun.z;
}
