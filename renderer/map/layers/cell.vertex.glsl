// What every layer of cells does with a vertex. Cells share none: the solution jumps between them.

uniform highp sampler2D corners;
uniform highp sampler2D bedValues;

out vec3 weights; // barycentric

int cellIndex() {
  return gl_VertexID / (3 * cells.cuts * cells.cuts);
}

// The cell is cut into rows of facets, from its first vertex down; row r has 2r + 1 of them.
vec3 vertexWeights() {
  int facet = (gl_VertexID / 3) % (cells.cuts * cells.cuts);
  int corner = gl_VertexID % 3;
  int row = int(sqrt(float(facet) + 0.5));
  int inRow = facet - row * row;
  ivec2 upright = ivec2(corner > 0, corner == 2);
  ivec2 inverted = ivec2(corner == 1, corner > 0);
  vec2 at = vec2(ivec2(row, inRow / 2) + (inRow % 2 == 0 ? upright : inverted));
  return vec3(float(cells.cuts) - at.x, at.x - at.y, at.y) / float(cells.cuts);
}

// A pair of numbers for each corner, blended.
vec2 pairAt(highp sampler2D pairs, int cell, vec3 at) {
  if (cells.cuts == 1) return twoAt(pairs, 6 * cell + int(2.0 * at.y + 4.0 * at.z));
  return at.x * twoAt(pairs, 6 * cell) + at.y * twoAt(pairs, 6 * cell + 2) + at.z * twoAt(pairs, 6 * cell + 4);
}

mat2x3 bedOf(int cell) {
  return polynomial(bedValues, NODES_PER_CELL, cell);
}

void place(vec2 position, float height) {
  vec3 raised = vec3(position, height * cells.exaggeration);
  gl_Position = project_position_to_clipspace(raised, vec3(0.0), vec3(0.0));
}

// Puts this vertex on a surface over its cell, and gives its place in plan.
vec2 placeOn(mat2x3 surface) {
  weights = vertexWeights();
  vec2 position = pairAt(corners, cellIndex(), weights);
  place(position, evaluate(surface, weights));
  return position;
}

void skipCell() {
  gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}
