#!/bin/sh
# Make the virtual environment and install whatever is missing. With "dev", the tools of the tests too.
set -eu
cd "$(dirname "$0")/.."
venv=${VENV:-.venv}
level=${1:-run}

has() { command -v "$1" >/dev/null 2>&1; }
system_package() { sh scripts/system-package.sh "$1"; }

find_python() {
    for candidate in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11 python}; do
        # Debian ships Python without ensurepip, which venv needs.
        if "$candidate" -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return 0
        fi
    done
    return 1
}

# Pango often comes without HarfBuzz-Subset, which WeasyPrint embeds fonts with.
has_pango() {
    "$venv/bin/python" -c 'from weasyprint.text import ffi; assert ffi.harfbuzz_subset' >/dev/null 2>&1
}

if ! "$venv/bin/python" -m pip --version >/dev/null 2>&1; then
    find_python >/dev/null || [ -n "${PYTHON:-}" ] || system_package python
    if ! python=$(find_python); then
        echo "anchorcase needs Python 3.11 or later, with venv. Install it, then: make PYTHON=/path/to/python" >&2
        exit 3
    fi
    echo "Making the virtual environment in $venv"
    "$python" -m venv "$venv"
    rm -f "$venv"/.installed-*
fi

# The stamp is written last, and lapses when the dependencies change or the checkout moves.
wanted=$({ pwd -P; cat pyproject.toml; } | cksum)
if ! grep -qsxF "$wanted" "$venv/.installed-$level" "$venv/.installed-dev"; then
    project=.
    [ "$level" = run ] || project=".[dev]"
    echo "Installing anchorcase and its dependencies"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --editable "$project"
    echo "$wanted" >"$venv/.installed-$level"
fi

if [ "$(uname)" = Darwin ] && has brew; then
    DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"
    export DYLD_FALLBACK_LIBRARY_PATH
fi
if ! has_pango; then
    system_package pango || true  # the import decides: Pango alone is enough to go on
    if ! "$venv/bin/python" -c 'import weasyprint' >/dev/null 2>&1; then
        echo "WeasyPrint cannot load Pango, so no PDF can be made. For details: $venv/bin/weasyprint --info" >&2
        exit 3
    fi
fi

if [ "$level" = dev ]; then
    { has pdfsig && has pdftotext; } || system_package poppler
    has softhsm2-util || system_package softhsm
    has git || system_package git
fi
