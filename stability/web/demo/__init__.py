"""The sample office that `stability serve --demo` serves."""
