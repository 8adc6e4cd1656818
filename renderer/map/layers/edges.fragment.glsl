void main() {
  // Cells too small to tell apart fade, or they would cover the map.
  float roomy = smoothstep(1.0, 6.0, 1.0 / changePerPixel(weights.x));
  fragColor = edges.colour;
  fragColor.a *= mix(0.25, 1.0, roomy) * clamp(cells.pixelRatio - pixelsFromEdge(), 0.0, 1.0);
}
