uniform highp sampler2D fieldValues;

flat out float value;

void main() {
  value = valueAt(fieldValues, cellIndex());
  if (isMissing(value)) skipCell();
  else placeOn(bedOf(cellIndex()));
}
