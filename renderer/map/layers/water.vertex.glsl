uniform highp sampler2D depthValues;
uniform highp sampler2D firstValues;
uniform highp sampler2D secondValues;

flat out mat2x3 depthNodes;
flat out mat2x3 firstNodes;
flat out mat2x3 secondNodes;
// The level is `baseLevel` plus a small rise, whose gradient rounding does not swamp.
flat out mat2x3 riseNodes;
flat out float baseLevel;
// From the cell's first vertex, for the same reason.
out vec2 inCell;

void main() {
  int cell = cellIndex();
  depthNodes = polynomial(depthValues, water.depthNodes, cell);
  if (isDry(depthNodes)) {
    skipCell();
    return;
  }
  firstNodes = polynomial(firstValues, water.firstNodes, cell);
  if (isMissing(firstNodes[0].x)) {
    skipCell();
    return;
  }
  secondNodes = polynomial(secondValues, water.secondNodes, cell);
  mat2x3 levelNodes = bedOf(cell) + depthNodes;
  baseLevel = levelNodes[0].x;
  riseNodes = levelNodes - baseLevel;
  inCell = placeOn(water.onBed == 1 ? bedOf(cell) : levelNodes) - twoAt(corners, 6 * cell);
}
