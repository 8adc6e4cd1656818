flat out int cell;

// In 3D it lies on the ground.
void main() {
  cell = cellIndex();
  bool dryA = isDry(polynomial(depthA, int(runs.nodesA.x), cell));
  bool dryB = isDry(polynomial(depthB, int(runs.nodesB.x), cell));
  if (dryA && dryB) skipCell();
  else placeOn(bedOf(cell));
}
