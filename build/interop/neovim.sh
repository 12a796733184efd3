#!/usr/bin/env bash
# Drives Neovim against `pointmap lsp`. Needs Debian's neovim and a Release build.
set -euo pipefail
# shellcheck source=../processes.sh
source "$(dirname "$0")/../processes.sh"

put_tool_in bin
export PATH="$work/bin:$PATH" XDG_CACHE_HOME="$work/cache" XDG_STATE_HOME="$work/cache"

cp -r "$root/build/interop/editors/site" "a sïte"
cp "$root/build/interop/editors/neovim.lua" "a sïte"
cd "a sïte"
awk '/^```/ { isLua = /lua/; next } isLua' "$root/docs/editors.md" >init.lua
timeout 300 nvim --headless --clean -n -c 'luafile neovim.lua' -c cquit </dev/null
