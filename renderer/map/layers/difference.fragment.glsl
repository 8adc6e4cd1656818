flat in int cell;

float fetch(highp sampler2D values, float count) {
  return withinCell(polynomial(values, int(count), cell));
}

// `water` holds the depth, the sheet's two other values, and the bed.
float valueOf(vec4 water, float gravity) {
  return reading(water.x, water.w + water.x, water.yz, gravity);
}

void main() {
  vec4 n = runs.nodesA;
  vec4 a = vec4(fetch(depthA, n.x), fetch(firstA, n.y), fetch(secondA, n.z), fetch(bedA, n.w));
  n = runs.nodesB;
  vec4 b = vec4(fetch(depthB, n.x), fetch(firstB, n.y), fetch(secondB, n.z), fetch(bedB, n.w));
  float opacity = opacityOf(bodyOf(max(a.x, b.x)), max(a.x, b.x));
  bool wetA = a.x > paint.film && !isMissing(a.y);
  bool wetB = b.x > paint.film && !isMissing(b.y);
  if (isMissing(a.x) || isMissing(b.x) || !(wetA || wetB)) discard;

  float change = (wetB ? valueOf(b, runs.gravityB) : 0.0) - (wetA ? valueOf(a, runs.gravityA) : 0.0);
  bool comparable = runs.zeroWhenDry == 1 || (wetA && wetB);
  fragColor = vec4(comparable ? colourOf(change) : wetA ? runs.onlyA : runs.onlyB, opacity);
}
