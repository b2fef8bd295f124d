"""The finite-element models. They never import the formulas that they are compared with."""
