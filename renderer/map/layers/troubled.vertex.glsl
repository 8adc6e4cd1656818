uniform highp sampler2D troubledValues;
uniform highp sampler2D depthValues;

void main() {
  int cell = cellIndex();
  if (valueAt(troubledValues, cell) == 0.0) skipCell();
  else placeOn(bedOf(cell) + polynomial(depthValues, NODES_PER_CELL, cell));
}
