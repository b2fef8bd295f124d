"""What the two torsion studies share."""
