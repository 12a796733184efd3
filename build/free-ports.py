#!/usr/bin/env python3
"""Prints free ports. They lie below the range of outgoing connections, which could take one while its server is down.

usage: free-ports.py COUNT
"""
import contextlib
import random
import socket
import sys


def free_ports(count: int) -> list[int]:
    ports = []
    for port in random.sample(range(20000, 30000), 200):
        with contextlib.suppress(OSError), socket.socket() as candidate:
            candidate.bind(("127.0.0.1", port))
            ports.append(port)
        if len(ports) == count:
            return ports
    sys.exit(f"Found only {len(ports)} of {count} free ports.")


if __name__ == "__main__":
    print(*free_ports(int(sys.argv[1])))
