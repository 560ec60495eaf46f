"""The package as pip installs it: from a wheel that is built from the sdist."""

import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile

import iqpsolve

from .common import BUILD, ROOT, Case
from .test_examples import PRINTED

PARTS = "Makefile README.md pyproject.toml cli core docs io man problems tests".split()


def call(*command, cwd, **variables):
    plain = {name: value for name, value in os.environ.items()
             if name not in ("PYTHONPATH", "MAKEFLAGS")}
    return subprocess.run(command, cwd=cwd, env={**plain, **variables}, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


class Install(Case):
    def succeed(self, *command, cwd, **variables):
        done = call(*command, cwd=cwd, **variables)
        self.assertEqual(done.returncode, 0, done.stdout)
        return done.stdout

    def sources(self):
        """A copy that keeps the files' times, so that what has been compiled serves again."""
        folder = self.folder()
        for part in PARTS:
            copy = shutil.copytree if (ROOT / part).is_dir() else shutil.copy2
            copy(ROOT / part, folder / part)
        return folder

    def test_the_wheel_runs_the_examples_and_the_command(self):
        work, name = self.folder(), f"iqpsolve-{iqpsolve.__version__}"
        build = sys.executable, "-m", "build", "--no-isolation", "--outdir", work
        self.succeed(*build, "--sdist", cwd=self.sources(), BUILD="build")
        with tarfile.open(work / f"{name}.tar.gz") as archive:
            packed = set(archive.getnames())
        for path in (path for part in ("cli", "core", "io") for path in (ROOT / part).rglob("*.*")):
            if path.is_file() and not re.search(r"__pycache__|egg-info|\.so$", str(path)):
                self.assertIn(f"{name}/{path.relative_to(ROOT)}", packed)
        self.succeed("tar", "-xzf", f"{name}.tar.gz", cwd=work)
        self.succeed(*build, "--wheel", cwd=work / name, BUILD=str(BUILD))
        wheel, = work.glob(f"{name}-cp311-abi3-linux_*.whl")
        with zipfile.ZipFile(wheel) as archive:
            self.assertLessEqual({"iqpsolve/py.typed", "iqpsolve/_core.pyi"}, {*archive.namelist()})
        self.succeed(sys.executable, "-m", "venv", "--system-site-packages", "env", cwd=work)
        self.succeed("env/bin/pip", "install", "--no-index", "--ignore-installed", "--no-deps",
                     wheel, cwd=work)
        for example, words in PRINTED.items():
            self.assertIn(words, self.succeed("env/bin/python", ROOT / "docs/examples" / example,
                                              cwd=work))
        self.assertIn("local_optimum",
                      self.succeed("env/bin/iqpsolve", ROOT / "problems/saddle.qps", cwd=work))
        extension, = work.glob("env/lib/*/site-packages/iqpsolve/_core.abi3.so")
        self.assertNotRegex(self.succeed("readelf", "-d", extension, cwd=work), "libiqp|libpython")
        self.assertEqual(self.succeed("nm", "-Dj", "--defined-only", extension, cwd=work),
                         "PyInit__core\n")

    def test_without_glpk_the_build_says_what_to_install(self):
        sources = self.sources()
        (sources / "glpk.h").write_text("#error absent\n")
        done = call(sys.executable, "-m", "build", "--no-isolation", "--wheel", cwd=sources,
                    BUILD="build")
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("install Debian's libglpk-dev", done.stdout)
