"""One reader for every table that people save: catalogues, schedules and price lists."""
