"""From masks to results: counting, ordering and paging, and what each result says."""
