"""Triangle meshes that follow a section's curves exactly. Points are complex numbers, x + iy."""
