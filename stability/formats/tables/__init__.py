"""Tables as people keep them: CSV, XLSX, or pasted from a spreadsheet."""
