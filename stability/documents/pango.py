"""How to get Pango, the system library that sets a PDF's text."""

import shutil
import sys

DEBIAN = "Run: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
OTHER_LINUX = "Install your system's pango and harfbuzz packages. On Fedora, run: sudo dnf install pango"
MACOS = (
    "Install Homebrew, and run: brew install pango. If it is still not found, set DYLD_FALLBACK_LIBRARY_PATH to "
    "Homebrew's lib folder, such as /opt/homebrew/lib"
)
WINDOWS = (
    "Install MSYS2, and in its shell run: pacman -S mingw-w64-ucrt-x86_64-pango. If MSYS2 is not in C:\\msys64, set "
    "WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder"
)


def advice(system: str = sys.platform) -> str:
    how = {"win32": WINDOWS, "darwin": MACOS}.get(system) or (DEBIAN if shutil.which("apt-get") else OTHER_LINUX)
    return f"PDFs need the Pango library, which was not found. {how}. Then start Plumbline again."
