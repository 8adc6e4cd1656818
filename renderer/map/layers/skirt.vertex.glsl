uniform highp sampler2D outline;
uniform highp sampler2D depthValues;

flat out vec3 colour;

const vec3 WATER = vec3(0.2, 0.47, 0.75);
// Along the panel, and up it.
const ivec2 CORNERS[6] = ivec2[6](ivec2(0, 0), ivec2(1, 0), ivec2(1, 1), ivec2(0, 0), ivec2(1, 1), ivec2(0, 1));

void main() {
  int panel = gl_VertexID / 12;
  bool isWater = gl_VertexID % 12 >= 6;
  ivec2 corner = CORNERS[gl_VertexID % 6];
  ivec2 edge = ivec2(twoAt(outline, 2 * (panel / cells.cuts)));
  int cell = edge.x;
  vec3 from = vec3(equal(ivec3(edge.y), ivec3(0, 1, 2)));
  weights = mix(from, from.zxy, float(panel % cells.cuts + corner.x) / float(cells.cuts));

  float bed = evaluate(bedOf(cell), weights);
  float depth = skirt.wet == 1 ? evaluate(polynomial(depthValues, NODES_PER_CELL, cell), weights) : 0.0;
  vec2 span = isWater ? vec2(bed, bed + max(depth, 0.0)) : vec2(skirt.foot, bed);
  place(pairAt(corners, cell, weights), span[corner.y]);

  vec2 along = normalize(pairAt(corners, cell, from.zxy) - pairAt(corners, cell, from));
  colour = (isWater ? WATER : skirt.ground) * (0.9 - 0.12 * (along.x + along.y));
}
