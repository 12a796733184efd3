#!/usr/bin/env bash
# Polls 200 simulated devices once a second for about a minute, while both destinations stop and restart and the
# gateway is killed. Then it compares the history with what the destinations received.
# Needs the .NET SDK, python3, mosquitto and mosquitto-clients.
#
# usage: build/soak.sh [--no-build]
set -euo pipefail
devices=200
[[ ${1:-} == --no-build ]] || dotnet build "$(dirname "$0")/../tests/PointMap.Soak" -c Release -v quiet --nologo
# shellcheck source=processes.sh
source "$(dirname "$0")/processes.sh"

read -r modbus_port solarin_port mqtt_port < <(free_ports 3)
list=$(for unit in $(seq $devices); do printf '{"Source":"inv/%d","Template":"Inverter","Bus":"plant","Unit":%d},' "$unit" "$unit"; done)
cat >appsettings.json <<JSON
{ "PointMap": {
  "Interval": "1s",
  "StopTimeout": "25s",
  "History": { "Path": "history.db" },
  "Buses": { "plant": { "Tcp": "127.0.0.1:$modbus_port" } },
  "Devices": [ ${list%,} ],
  "SolarIn": { "Url": "https://127.0.0.1:$solarin_port/solarin", "CertificateFile": "node.p12", "TrustedCertificateFile": "authority.pem",
               "Interval": "1s", "MaxRetryDelay": "2s", "RetryRejectedEvery": "1s" },
  "Mqtt": { "Url": "mqtts://127.0.0.1:$mqtt_port", "TrustedCertificateFile": "authority.pem", "TopicPrefix": "soak", "MaxRetryDelay": "2s" }
} }
JSON

start_solarin() {
    start solarin dotnet "$soak" solarin "$solarin_port"
    await solarin.log listening
}

start_gateway() {
    start gateway dotnet "$soak" gateway
    await gateway.log "Polling $devices devices"
}

kill_solarin() { stop solarin KILL || (($? == 137)); }

stop_broker() { stop broker TERM; }

# Any other exit code means that it had died by itself.
kill_gateway() {
    stop gateway KILL || (($? == 137))
    start_gateway
}

# after SECONDS STEP: the random fraction makes the step land anywhere in a poll or a delivery.
after() {
    sleep "$1.$((RANDOM % 10))"
    printf '%3d s  %s\n' $((SECONDS - began)) "${2//_/ }"
    "$2"
}

# The subscriber's session is made first, so that the broker keeps messages for it while it reconnects.
configure_broker "$mqtt_port" <<<'allow_anonymous true'
start_broker
subscribe=(mosquitto_sub -h 127.0.0.1 -p "$mqtt_port" --cafile authority.pem -i witness -c -q 1 -t 'soak/values/#' -t 'soak/metrics/#' -t soak/end)
"${subscribe[@]}" -E
start subscriber "${subscribe[@]}"
start devices dotnet "$soak" devices "$modbus_port" $devices
await devices.log listening
start_solarin
start_gateway

began=$SECONDS
after 5 kill_solarin
after 3 kill_gateway
after 3 start_solarin
after 3 stop_broker
after 4 start_broker
after 2 kill_gateway
after 4 stop_broker
after 0 kill_solarin
after 4 kill_gateway
after 3 start_broker
after 0 start_solarin
after 1 kill_gateway
after 4 kill_solarin
after 2 start_solarin
after 3 kill_gateway
sleep 8
stop gateway TERM || fail "the gateway did not stop cleanly"

mosquitto_pub -h 127.0.0.1 -p "$mqtt_port" --cafile authority.pem -q 1 -t soak/end -m end
await subscriber.log '^end$'
grep '^{' subscriber.log >mqtt.jsonl || fail "nothing came over MQTT"
rm ./*.log
dotnet "$soak" compare $((devices * 30))
