"""Closed formulas: each paper as printed and corrected, and the classical exact solutions."""
