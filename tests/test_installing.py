"""The product as users get it: built into a wheel, and run outside the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
FOLDERS = ["cli", "corpora", "flows", "kb", "ontology", "parser", "reports", "web"]


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for file in ("pyproject.toml", "LICENSE"):
        shutil.copy(ROOT / file, source)
    files = {f"patentkb/{file.relative_to(source)}" for file in source.glob("*/**/*") if file.is_file()}
    pip = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--no-build-isolation", "--no-index"]
    subprocess.run([*pip, "--wheel-dir", source / "dist", source], check=True)
    return next(source.glob("dist/*.whl")), files


def test_the_wheel_holds_every_file_of_the_folders(wheel):
    path, files = wheel
    assert {name for name in zipfile.ZipFile(path).namelist() if ".dist-info/" not in name} == files


def test_the_installed_command_builds_beside_a_users_own_modules(wheel, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv"], check=True)
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "venv/bin/python"]
    subprocess.run([*pip, "install", "--quiet", "--no-deps", "--no-index", wheel[0]], check=True)
    # The dependencies are borrowed. A folder named in a .pth file does not bring its editable installs along.
    (next(tmp_path.glob("venv/lib/*/site-packages")) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    for name in ("flows", "parser", "patentkb"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the user\\'s own module')")
    (tmp_path / "box.txt").write_text("The box has a lid.")
    command = [tmp_path / "venv/bin/patentkb", "build", "box.txt", "--kb", "kb", "--reports", "out", "--no-prefect"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": ""}, check=True)
    assert "has_part" in (tmp_path / "out/facts.csv").read_text()
