#!/usr/bin/env bash
# Checks every shell and Python script that git knows of. Needs shellcheck, flake8 and mypy.
set -euo pipefail
cd "$(dirname "$0")/.."

mapfile -t shell_scripts < <(git ls-files '*.sh' .ci/run)
mapfile -t python_scripts < <(git ls-files '*.py')

shellcheck --external-sources --source-path=SCRIPTDIR "${shell_scripts[@]}"
flake8 --max-line-length=140 "${python_scripts[@]}"
mypy --config-file build/mypy.ini "${python_scripts[@]}"
echo "ok: ${#shell_scripts[@]} shell and ${#python_scripts[@]} Python scripts"
