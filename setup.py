"""Has make build the library, its helpers and the command, and puts them into the wheel."""
import os
import re
import subprocess
from pathlib import Path
from typing import Any

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.install_scripts import install_scripts

BUILD = Path(os.environ.get("HITHER_BUILD", "build"))
NATIVE = BUILD / "python/hither/native"


class BuildNative(build_py):
    def run(self) -> None:
        super().run()
        subprocess.run(["make", f"BUILD={BUILD}", "python"], check=True)
        self.copy_tree(str(NATIVE), os.path.join(self.build_lib, "hither/native"))


class InstallCommand(install_scripts):
    """The command is the program itself, which starts far sooner than Python would."""

    def run(self) -> None:
        self.outfiles: list[str] = []
        self.mkpath(self.install_dir)
        for program in NATIVE.glob("hither*"):
            self.outfiles.append(self.copy_file(str(program), self.install_dir)[0])


class NativeDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True

    def has_scripts(self) -> bool:
        return True

    def get_command_class(self, command: str) -> Any:
        """The wheel suits one platform, but through ctypes any Python."""
        base: Any = super().get_command_class(command)
        if command != "bdist_wheel":
            return base
        return type(command, (base,), {"get_tag": lambda it: ("py3", "none", base.get_tag(it)[2])})


setup(version=re.findall(r"VERSION := (\S+)", Path("Makefile").read_text())[0],
      distclass=NativeDistribution, scripts=[],
      cmdclass={"build_py": BuildNative, "install_scripts": InstallCommand},
      options={"build": {"build_base": str(BUILD / "wheel")}})
