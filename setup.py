"""Builds the C++ modules. All metadata is in setup.cfg."""

import shutil
import sys
from glob import glob

from pybind11.setup_helpers import Pybind11Extension, build_ext
from setuptools import setup

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("oovtranslit needs Python 3.11 or later; install it and run pip with that Python")


class CheckedBuild(build_ext):
    def build_extensions(self) -> None:
        for command in (self.compiler.compiler_so, self.compiler.compiler_cxx):
            if not shutil.which(command[0]):
                sys.exit(
                    f"oovtranslit needs a C++17 compiler, and {command[0]} is missing; "
                    "install g++ (Debian: apt install g++; macOS: xcode-select --install)"
                )
        self.parallel = 2
        super().build_extensions()


setup(
    cmdclass={"build_ext": CheckedBuild},
    ext_modules=[
        # No -march flag, so that a wheel runs on any processor of its architecture.
        Pybind11Extension(
            f"oovtranslit.native.{name}.bindings",
            [f"oovtranslit/native/{name}/bindings.cpp"],
            depends=sorted(glob("oovtranslit/native/*/*.hpp")),
            cxx_std=17,
            extra_compile_args=["-O3"],
        )
        for name in ("decoder", "letters")
    ],
)
