#!/bin/sh
# Install one of python, pango, poppler, softhsm, openblas, git or make through the system's package manager.
set -eu
need=$1

has() { command -v "$1" >/dev/null 2>&1; }

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif has sudo; then
        sudo "$@"
    elif has doas; then
        doas "$@"
    else
        echo "Installing $need needs root. Ask an administrator to run: $*" >&2
        exit 3
    fi
}

manager=none
for candidate in apt-get dnf yum zypper pacman apk brew; do
    if has "$candidate"; then
        manager=$candidate
        break
    fi
done

case $need:$manager in
    *:none)
        echo "No known package manager was found. Install $need, then run this again." >&2
        exit 3
        ;;
    python:apt-get) packages="python3 python3-venv" ;;
    python:dnf | python:yum) packages="python3.12" ;;
    python:zypper) packages="python311" ;;
    python:pacman | python:brew) packages="python" ;;
    python:apk) packages="python3" ;;
    pango:apt-get) packages="libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0" ;;
    pango:zypper) packages="libpango-1_0-0 libharfbuzz-subset0" ;;
    pango:apk) packages="pango harfbuzz-subset" ;;
    poppler:apt-get | poppler:dnf | poppler:yum | poppler:apk) packages="poppler-utils" ;;
    poppler:zypper) packages="poppler-tools" ;;
    softhsm:apt-get) packages="softhsm2" ;;
    openblas:apt-get) packages="libopenblas0-serial" ;;
    *) packages=$need ;;
esac

echo "Installing $packages with $manager"
# shellcheck disable=SC2086  # $packages is a list
case $manager in
    apt-get)
        # One unreachable source fails the update, though the others may serve.
        as_root apt-get update -qq || echo "Going on with the package lists at hand." >&2
        if ! apt-cache show libharfbuzz-subset0 >/dev/null 2>&1; then
            packages=${packages% libharfbuzz-subset0}  # older releases do not have it
        fi
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages
        ;;
    dnf | yum) as_root "$manager" install -y $packages ;;
    zypper) as_root zypper --non-interactive install $packages ;;
    pacman) as_root pacman -S --needed --noconfirm $packages ;;
    apk) as_root apk add $packages ;;
    brew) brew install $packages ;;
esac
