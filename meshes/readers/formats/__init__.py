"""One module for each family of file formats. Each loads its library when it is imported."""
