# shellcheck shell=bash
# Sourced by the scripts that run programs beside one another. It moves to a temporary folder, and on exit
# ends the processes that `start` began and removes that folder.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
soak="$root/tests/PointMap.Soak/bin/Release/net10.0/PointMap.Soak.dll"
work=$(mktemp -d)
declare -A pids=()
PATH="$PATH:/usr/sbin"
cd "$work" || exit

clean_up() {
    local status=$? name
    for name in "${!pids[@]}"; do stop "$name" KILL || true; done
    if ((status != 0)); then find . -name "*.log" -exec tail -v -n 15 {} + >&2; fi
    cd / && rm -rf "$work"
}
trap clean_up EXIT
trap 'exit 130' INT TERM

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# start NAME COMMAND...: runs it in the background, with a fresh NAME.log.
start() {
    local name=$1
    shift
    : >"$name.log"
    "$@" >>"$name.log" 2>&1 &
    pids[$name]=$!
}

# stop NAME SIGNAL: waits for it to end, and returns its exit code.
stop() {
    local pid=${pids[$1]}
    unset "pids[$1]"
    kill "-$2" "$pid"
    wait "$pid" 2>/dev/null
}

# await FILE PATTERN [COUNT]: waits until so many lines match. The limit only ends a run that has failed.
await() {
    local limit=$((SECONDS + 90))
    until (($(grep -cE -- "$2" "$1") >= ${3:-1})); do
        ((SECONDS < limit)) || fail "$1 never had ${3:-1} of '$2'"
        sleep 0.1
    done
}

# put_tool_in FOLDER: makes a `pointmap` there that runs the Release build.
put_tool_in() {
    local tool="$root/src/PointMap.Tool/bin/Release/net10.0/PointMap.Tool.dll"
    mkdir -p "$1"
    printf '#!/bin/sh\nexec "%s" "%s" "$@"\n' "$(command -v dotnet)" "$tool" >"$1/pointmap"
    chmod +x "$1/pointmap"
}

# free_ports COUNT
free_ports() { python3 "$root/build/free-ports.py" "$1"; }

# configure_broker PORT: TLS, and sessions that outlast a restart. Stdin adds to it.
configure_broker() {
    dotnet "$soak" certificates
    cat <<CONFIG >mosquitto.conf
user $(id -un)
persistence true
persistence_location $work/
max_queued_messages 0
listener $1 127.0.0.1
cafile $work/authority.pem
certfile $work/server.pem
keyfile $work/server.key
CONFIG
    cat >>mosquitto.conf
}

start_broker() {
    start broker mosquitto -c "$work/mosquitto.conf"
    await broker.log ' running'
}
