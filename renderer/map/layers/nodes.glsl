// A polynomial on a cell is a mat2x3: its values at the vertices, then at the midpoints of the edges.

float valueAt(highp sampler2D values, int index) {
  return texelFetch(values, ivec2(index % TEXTURE_WIDTH, index / TEXTURE_WIDTH), 0).r;
}

vec2 twoAt(highp sampler2D values, int first) {
  return vec2(valueAt(values, first), valueAt(values, first + 1));
}

vec3 threeAt(highp sampler2D values, int first) {
  return vec3(twoAt(values, first), valueAt(values, first + 2));
}

// `count` is the number of values that the array has for each cell.
mat2x3 polynomial(highp sampler2D values, int count, int cell) {
  if (count == 1) return mat2x3(vec3(valueAt(values, cell)), vec3(valueAt(values, cell)));
  vec3 vertices = threeAt(values, count * cell);
  if (count == 3) return mat2x3(vertices, 0.5 * (vertices + vertices.yzx));
  return mat2x3(vertices, threeAt(values, count * cell + 3));
}

// At a point with these barycentric weights.
float evaluate(mat2x3 nodes, vec3 at) {
  return dot(nodes[0], at * (2.0 * at - 1.0)) + 4.0 * dot(nodes[1], at * at.yzx);
}

bool isDry(mat2x3 depth) {
  return all(lessThanEqual(max(depth[0], depth[1]), vec3(0.0)));
}

// By the bits, since some drivers take `isnan` to be always false.
bool isMissing(float value) {
  return (floatBitsToUint(value) & 0x7fffffffu) > 0x7f800000u;
}
