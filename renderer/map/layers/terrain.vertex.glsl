uniform highp sampler2D relief;

out vec2 gradient;
out vec2 onDrape;
flat out mat2x3 bedNodes;

void main() {
  int cell = cellIndex();
  bedNodes = bedOf(cell);
  onDrape = (placeOn(bedNodes) - terrain.drape.xy) / terrain.drape.zw;
  gradient = pairAt(relief, cell, weights);
}
