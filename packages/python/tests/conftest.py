import contextlib
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Server:
    def __init__(self, command, port=None, **env):
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.process = subprocess.Popen(
            [part.format(port=self.port) for part in command],
            cwd=Path(__file__).parent,
            env={**os.environ, "PORT": str(self.port), "HOST": "127.0.0.1", **env},
            start_new_session=True,
        )
        while True:
            assert self.process.poll() is None, f"{command} ended"
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
                return
            time.sleep(0.05)

    def stop(self):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


@pytest.fixture
def serve():
    servers = []

    def start(*command, **options):
        servers.append(
            Server([sys.executable if part == "python" else part for part in command], **options)
        )
        return servers[-1]

    yield start
    for server in servers:
        server.stop()


@pytest.fixture
def redis_server(serve, tmp_path):
    if not shutil.which("redis-server"):
        pytest.skip("redis-server is not installed")
    durable = ["--appendonly", "yes", "--appendfsync", "always", "--dir", str(tmp_path)]
    return lambda **options: serve(
        "redis-server", "--port", "{port}", "--bind", "127.0.0.1", *durable, **options
    )
