"""Section geometry, the shape library, file readers and meshing."""
