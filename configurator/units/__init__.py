"""Numbers and quantities as people write them."""
