"""The library keeps to its layers, and the checker sees each way of leaving them."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def check(root):
    command = [sys.executable, ROOT / "scripts/check_layers.py", root]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def check_guard(root):
    command = [sys.executable, ROOT / "scripts/macro_guard.py", "--check", root]
    return subprocess.run(command, capture_output=True, text=True, check=False)


class Layers(unittest.TestCase):
    def test_includes_point_down(self):
        result = check(ROOT)
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_the_macro_guard_covers_every_name_and_public_header(self):
        result = check_guard(ROOT)
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_a_new_name_or_header_outside_the_macro_guard_is_named(self):
        with tempfile.TemporaryDirectory() as root:
            shutil.copytree(ROOT / "include", Path(root, "include"))
            Path(root, "include/modcomb/fresh.hpp").write_text("#pragma once\nint novelty;  // remark\n")
            errors = check_guard(root).stderr
        self.assertIn("fresh.hpp: must start with", errors)
        self.assertIn("lacks novelty;", errors)

    def test_each_fault_is_named(self):
        for header, included, cause in [
            ("detail/ring/a.hpp", "<modcomb/detail/poly/b.hpp>", "'poly' is above 'ring'"),
            ("detail/ring/a.hpp", '"../poly/b.hpp"', "'poly' is above 'ring'"),
            ("errors.hpp", "<modcomb/detail/base/b.hpp>", "'base' is above 'vocabulary'"),
            ("engine.hpp", "<modcomb/detail/big/b.hpp>", "may depend on GMP"),
            ("engine.hpp", "<gmpxx.h>", "may depend on GMP"),
            ("detail/poly/a.hpp", "<immintrin.h>", "belong in simd/"),
            ("detail/poly/a.hpp", "<unistd.h>", "belong in base/"),
            ("detail/poly/a.hpp", "<boost/config.hpp>", "neither"),
            ("detail/poly/a.hpp", "<modcomb/detail/poly/absent.hpp>", "no such header"),
            ("detail/poly/a.hpp", "<modcomb/detail/poly/a.hpp>", "cycle"),
            ("modcomb.h", "<vector>", "may include only"),
            ("modcomb.h", "<modcomb/detail/base/b.hpp>", "stands apart"),
            ("detail/misc/a.hpp", "<vector>", "not a layer"),
            ("ring/a.hpp", "<vector>", "not a layer"),
        ]:
            with self.subTest(header=header, included=included), tempfile.TemporaryDirectory() as root:
                files = {
                    "detail/poly/b.hpp": "",
                    "detail/base/b.hpp": "",
                    "detail/big/b.hpp": "",
                    header: f"#include {included}\n",
                }
                for name, text in files.items():
                    path = Path(root, "include/modcomb", name)
                    path.parent.mkdir(parents=True, exist_ok=True)
                    path.write_text(text)
                result = check(root)
                self.assertEqual(result.returncode, 1)
                self.assertIn(cause, result.stderr)

    def test_a_crowded_folder_is_named(self):
        with tempfile.TemporaryDirectory() as root:
            folder = Path(root, "include/modcomb/detail/ring")
            folder.mkdir(parents=True)
            for i in range(22):
                (folder / f"part{i}.hpp").touch()
            self.assertIn("ring: holds 22 files", check(root).stderr)
