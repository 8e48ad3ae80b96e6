"""Reading each page's link."""
