"""Builds the bundle into the package, so that those who install the wheel need no Node."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        script = Path(self.root).parent.parent / "scripts" / "build-bundle.mjs"
        # A source distribution has the bundle and no workspace. A developer builds it by hand.
        if version == "editable" or not script.exists():
            return
        node = shutil.which("node")
        if node is None:
            raise RuntimeError("Building dash-weft from a clone needs Node 20.19 or later on PATH.")
        subprocess.run([node, str(script)], check=True)
