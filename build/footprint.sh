#!/usr/bin/env bash
# Publishes the SolarSite sample with Native AOT, and prints its size, start time and resident memory. Linux only.
#
# Start time runs from just before the process is made until /health first answers 200, with a new history each time.
# Memory is VmRSS after a minute of polling.
set -euo pipefail
source "$(dirname "$0")/processes.sh"

dotnet publish "$root/samples/SolarSite" -o published -v quiet --nologo -warnaserror
python3 - "$(free_ports 1)" <<'PYTHON'
import contextlib, http.client, os, statistics, subprocess, sys, time

port = int(sys.argv[1])

def is_healthy():
    with contextlib.suppress(OSError), contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=10)) as connection:
        connection.request("GET", "/health")
        return connection.getresponse().status == 200

@contextlib.contextmanager
def site(history):
    began = time.perf_counter()
    command = ["published/SolarSite", f"--Urls=http://127.0.0.1:{port}", f"--PointMap:History:Path={os.path.abspath(history)}"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            while not is_healthy():
                if process.poll() is not None or time.perf_counter() - began > 60:
                    sys.exit("The sample did not start.")
                time.sleep(0.001)
            yield process, (time.perf_counter() - began) * 1000
        finally:
            process.terminate()

for name in "SolarSite", "libe_sqlite3.so", "libSystem.IO.Ports.Native.so":
    print(f"size of {name}: {os.path.getsize(f'published/{name}') / 2**20:.2f} MiB")

starts = []
for run in range(11):
    with site(f"start-{run}.db") as (_, milliseconds):
        starts.append(milliseconds)
print(f"start: median {statistics.median(starts):.0f} ms of {len(starts)}, from {min(starts):.0f} to {max(starts):.0f}")

with site("memory.db") as (process, _):
    time.sleep(60)
    with open(f"/proc/{process.pid}/status") as status:
        memory = {line.split(":")[0]: int(line.split()[1]) / 1024 for line in status if line.startswith(("VmRSS", "VmHWM", "RssAnon"))}
print(f"resident: {memory['VmRSS']:.1f} MiB, of which {memory['RssAnon']:.1f} private; peak {memory['VmHWM']:.1f}")
PYTHON
