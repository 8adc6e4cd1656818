flat in vec3 colour;

void main() {
  fragColor = vec4(colour, 1.0);
}
