"""Units, fluids, duties and flow equations."""
