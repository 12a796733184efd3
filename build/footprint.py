#!/usr/bin/env python3
"""Measures the SolarSite sample that footprint.sh has published into the folder 'published'.

usage: footprint.py PORT
"""
import contextlib
import http.client
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator


def is_healthy(port: int) -> bool:
    try:
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=10)) as connection:
            connection.request("GET", "/health")
            return connection.getresponse().status == 200
    except OSError:
        return False


@contextlib.contextmanager
def site(port: int, history: str) -> Iterator[tuple[int, float]]:
    """Runs the sample, and gives its process ID and the milliseconds that it took to start."""
    began = time.perf_counter()
    command = ["published/SolarSite", f"--Urls=http://127.0.0.1:{port}", f"--PointMap:History:Path={os.path.abspath(history)}"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            while not is_healthy(port):
                if process.poll() is not None or time.perf_counter() - began > 60:
                    sys.exit("The sample did not start.")
                time.sleep(0.001)
            yield process.pid, (time.perf_counter() - began) * 1000
        finally:
            process.terminate()


def print_sizes() -> None:
    for name in "SolarSite", "libe_sqlite3.so", "libSystem.IO.Ports.Native.so":
        size = os.path.getsize(f"published/{name}")
        print(f"size of {name}: {size / 2**20:.2f} MiB")


def print_start_time(port: int) -> None:
    starts = []
    for run in range(11):
        with site(port, f"start-{run}.db") as (_, milliseconds):
            starts.append(milliseconds)
    print(f"start: median {statistics.median(starts):.0f} ms of {len(starts)}, from {min(starts):.0f} to {max(starts):.0f}")


def print_memory(port: int) -> None:
    with site(port, "memory.db") as (pid, _):
        time.sleep(60)
        with open(f"/proc/{pid}/status", encoding="utf-8") as status:
            rows = [line.split() for line in status if line.startswith(("VmRSS", "VmHWM", "RssAnon"))]
    memory = {name.rstrip(":"): int(kibibytes) / 1024 for name, kibibytes, _ in rows}
    print(f"resident: {memory['VmRSS']:.1f} MiB, of which {memory['RssAnon']:.1f} private; peak {memory['VmHWM']:.1f}")


if __name__ == "__main__":
    print_sizes()
    print_start_time(int(sys.argv[1]))
    print_memory(int(sys.argv[1]))
