flat in float value;

void main() {
  fragColor = vec4(colourOf(value), paint.opacity);
}
