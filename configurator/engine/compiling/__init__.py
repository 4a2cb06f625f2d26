"""At load: solving each family, and binding its rules and part number to the solutions."""
