#!/usr/bin/env bash
# Checks every shell, Python and Lua script that git knows of. Needs shellcheck, flake8, mypy and luacheck.
set -euo pipefail
cd "$(dirname "$0")/.."

mapfile -t shell_scripts < <(git ls-files '*.sh' .ci/run)
mapfile -t python_scripts < <(git ls-files '*.py')
mapfile -t lua_scripts < <(git ls-files '*.lua')

shellcheck --external-sources --source-path=SCRIPTDIR "${shell_scripts[@]}"
flake8 --max-line-length=140 "${python_scripts[@]}"
mypy --config-file build/mypy.ini "${python_scripts[@]}"
luacheck --quiet --std luajit --max-line-length 140 --globals vim -- "${lua_scripts[@]}"
echo "ok: ${#shell_scripts[@]} shell, ${#python_scripts[@]} Python and ${#lua_scripts[@]} Lua scripts"
