"""From the loose curves of a drawing to closed loops."""
