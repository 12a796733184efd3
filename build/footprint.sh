#!/usr/bin/env bash
# Publishes the SolarSite sample with Native AOT, and prints its size, start time and resident memory. Linux only.
#
# Start time runs from just before the process is made until /health first answers 200, with a new history each time.
# Memory is VmRSS after a minute of polling.
set -euo pipefail
# shellcheck source=processes.sh
source "$(dirname "$0")/processes.sh"

dotnet publish "$root/samples/SolarSite" -o published -v quiet --nologo -warnaserror
python3 "$root/build/footprint.py" "$(free_ports 1)"
