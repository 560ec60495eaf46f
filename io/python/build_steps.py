"""The steps of setuptools that pyproject.toml replaces, so that the Makefile does the compiling."""

import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from setuptools import Command, Extension
from setuptools.command.build import build
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

VERSION = re.findall(r'IQP_VERSION "(.*)"', Path("core/include/iqp.h").read_text("utf-8"))[0]
BUILD = Path(os.environ.get("BUILD", "build"))
SOURCES = ("Makefile", "cli", "core", "docs", "io", "man", "problems", "tests")


def declare_binaries(step: Any) -> None:
    """Older versions of setuptools cannot be told of these in pyproject.toml."""
    step.distribution.ext_modules = [Extension("iqpsolve._core", [], py_limited_api=True)]
    step.distribution.scripts = ["iqpsolve"]


def make(target: Path, destination: Path) -> None:
    """Have make build a file, and copy that without its debugging information."""
    if not shutil.which("make"):
        raise SystemExit("error: no make: install Debian's make")
    command = ["make", "--silent", f"--jobs={os.cpu_count() or 1}", f"BUILD={BUILD}",
               f"PYTHON_INCLUDE={sysconfig.get_path('include')}", str(target)]
    if subprocess.run(command, check=False).returncode != 0:
        raise SystemExit("error: make failed; the lines above say why, or what to install")
    destination.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run(["strip", "--strip-debug", "-o", destination, target], check=True)


class Build(build):
    def finalize_options(self) -> None:
        declare_binaries(self)
        self.build_base = str(BUILD / "setuptools")  # its lib is not the Makefile's
        super().finalize_options()


class BuildExtension(build_ext):
    def finalize_options(self) -> None:
        declare_binaries(self)
        super().finalize_options()

    def build_extension(self, ext: Extension) -> None:
        make(BUILD / "python/iqpsolve/_core.abi3.so", Path(self.get_ext_fullpath(ext.name)))


class BuildCommand(Command):
    """The program iqpsolve takes the place of a script."""

    user_options: list[tuple[str, str, str]] = []

    def initialize_options(self) -> None:
        self.build_dir = ""

    def finalize_options(self) -> None:
        whole: Any = self.get_finalized_command("build")
        self.build_dir = whole.build_scripts

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        make(BUILD / "iqpsolve", Path(self.build_dir, "iqpsolve"))


class Wheel(bdist_wheel):
    def finalize_options(self) -> None:
        declare_binaries(self)
        self.py_limited_api = "cp311"
        super().finalize_options()


class Sources(sdist):
    def make_distribution(self) -> None:
        paths = (path for top in map(Path, SOURCES) for path in (top, *top.rglob("*")))
        self.filelist.extend(str(path) for path in paths if path.is_file()
                             and "__pycache__" not in path.parts and path.suffix != ".so")
        self.filelist.sort()
        self.filelist.remove_duplicates()
        super().make_distribution()
