"""Documents for people. ReportLab is slow to import, so nothing here is imported ahead of use."""
