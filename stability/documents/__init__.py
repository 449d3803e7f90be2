"""Results to figures and PDFs. No database."""
