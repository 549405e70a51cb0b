"""The word-size library, for C and C++. It needs no other package."""

import re
from pathlib import Path
from typing import Any

from conan import ConanFile
from conan.errors import ConanInvalidConfiguration
from conan.tools.build import stdcpp_library
from conan.tools.cmake import CMake, cmake_layout
from conan.tools.files import copy, rm, rmdir


def find(pattern: str, path: Path) -> str:
    (found,) = re.findall(pattern, path.read_text(encoding="utf-8"))
    return str(found)


class Modcomb(ConanFile):  # type: ignore[misc]
    name = "modcomb"
    description = "Binomial coefficients modulo any integer"
    license = "MIT"
    topics = ("binomial", "combinatorics", "modular-arithmetic")
    package_type = "library"
    # Conan replaces these two with objects of its own.
    settings: Any = ("os", "arch", "compiler", "build_type")
    options: Any = {"shared": [True, False]}  # noqa: RUF012
    default_options = {"shared": False}  # noqa: RUF012
    exports_sources = ("CMakeLists.txt", "LICENSE", "cmake/*", "include/*", "src/c/*", "src/lib/*")
    generators = "CMakeToolchain"

    def set_version(self) -> None:
        self.version = find(r'MODCOMB_VERSION "(.*)"', Path(self.recipe_folder, "include/modcomb/version.hpp"))

    def validate(self) -> None:
        if self.settings.compiler == "msvc":
            raise ConanInvalidConfiguration("modcomb needs GCC or Clang, for __int128 and vector extensions")

    def layout(self) -> None:
        cmake_layout(self)

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure(variables={"MODCOMB_COMMAND": "OFF", "MODCOMB_BIG_LIBRARY": "OFF", "BUILD_TESTING": "OFF"})
        cmake.build()

    def package(self) -> None:
        CMake(self).install()
        folder = Path(self.package_folder)
        copy(self, "LICENSE", self.source_folder, folder / "licenses")
        for unwanted in ("cmake", "doc"):
            rmdir(self, folder / "share" / unwanted)
        for pattern in ["libmodcomb.a"] if self.options.shared else ["*.so*", "*.dylib", "*.dll*"]:
            rm(self, pattern, folder, recursive=True)

    def package_info(self) -> None:
        self.cpp_info.set_property("cmake_target_name", "modcomb::modcomb")
        self.cpp_info.libs = ["modcomb"]
        # Its value says which standard library the build used.
        description = Path(self.package_folder, "share/pkgconfig/modcomb.pc")
        self.cpp_info.defines = [find(r"MODCOMB_LINKED=\d+", description)]
        if self.settings.os in ("Linux", "FreeBSD"):
            self.cpp_info.system_libs = ["m", "pthread"]
        # For programs in C.
        if not self.options.shared and (runtime := stdcpp_library(self)):
            self.cpp_info.system_libs.append(runtime)
