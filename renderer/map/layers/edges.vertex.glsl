void main() {
  placeOn(bedOf(cellIndex()));
}
