#!/usr/bin/env bash
# The part of build/vscode.sh that runs in a network of its own. Its argument is the folder that code-server is installed in.
set -euo pipefail
# shellcheck source=../../processes.sh
source "$(dirname "$0")/../../processes.sh"

address=127.0.0.1:8080
chromium=$(command -v chromium) || fail "Install Debian's chromium."
ip link set lo up

export EXTENSIONS_GALLERY='{}' HOME="$work/home" XDG_CONFIG_HOME="$work/config" XDG_DATA_HOME="$work/share"
put_tool_in "$HOME/.dotnet/tools"
mkdir -p data/User
cp "$root/build/interop/editors/vscode-settings.json" data/User/settings.json
cp -r "$root/build/interop/editors/site" site

code_server=(node "$1/node_modules/code-server/out/node/entry.js" --user-data-dir "$work/data" --extensions-dir "$work/extensions"
    --disable-telemetry --disable-update-check)
"${code_server[@]}" --install-extension "$root/artifacts/packages/pointmap.vsix" >install.log 2>&1
start code-server "${code_server[@]}" --bind-addr "$address" --auth none --disable-workspace-trust --disable-proxy
await code-server.log 'HTTP server listening'

status=0
node "$root/src/vscode/test/drive.mts" "http://$address/?folder=$work/site" "$chromium" "$root/artifacts/vscode.png" || status=$?

# Only so does it end the processes that it started.
stop code-server TERM || true
exit "$status"
