"""Every way to install nonsep, each followed by the main job outside the checkout.

The git URLs see the last commit, not the work tree.
"""

import http.client
import json
import lzma
import os
import shutil
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

from support.explorer import exploring
from support.markdown import code_blocks
from support.paths import PROGRAM, ROOT

CONTEST_SAMPLE = ROOT / "tests/data/chordal/noi2020_sample1.txt"
EVERY_LINUX_HAS = {"libc", "libm", "libstdc++", "libgcc_s", "libz", "libexpat"}
COMPILER_TOOLS = ["c++", "g++", "cc", "gcc", "as", "ld", "ar", "ranlib", "strip", "sh", "uname"]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(autouse=True)
def outside_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)


def run_the_manuals_examples(folder, *definitions):
    shutil.copytree(ROOT / "tests/packaging/consumer", folder / "consumer")
    for page in ("README.md", "docs/cpp.md"):
        [example] = code_blocks(ROOT / page, "cpp")
        (folder / "consumer/main.cpp").write_text(example)
        run("cmake", "-S", "consumer", "-B", "consumer/build", "-G", "Ninja", *definitions)
        run("cmake", "--build", "consumer/build")
        expected = example.split("// prints ")[1].splitlines(keepends=True)[0]
        assert run(folder / "consumer/build/consumer") == expected


def test_find_package_after_install(tmp_path):
    run("cmake", "--install", ROOT / "build", "--prefix", tmp_path / "prefix")
    run_the_manuals_examples(tmp_path, f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}")


def test_fetch_content(tmp_path):
    commit = run("git", "-C", ROOT, "rev-parse", "HEAD").strip()
    run_the_manuals_examples(
        tmp_path, f"-DNONSEP_GIT_URL={ROOT.as_uri()}", f"-DNONSEP_GIT_TAG={commit}"
    )


def test_the_deb_and_the_tarball(tmp_path):
    run("cpack", "--config", ROOT / "build/CPackConfig.cmake", "-B", tmp_path / "packages")
    [deb], [tarball] = tmp_path.glob("packages/*.deb"), tmp_path.glob("packages/*.tar.gz")
    assert (
        run("dpkg-deb", "--field", deb, "Version").strip() == run(PROGRAM, "--version").split()[1]
    )
    assert "libexpat1" in run("dpkg-deb", "--field", deb, "Depends")
    run("dpkg-deb", "--extract", deb, "deb")
    run("tar", "--extract", "--file", tarball, "--one-top-level=tarball", "--strip-components=1")
    for prefix in (tmp_path / "deb/usr", tmp_path / "tarball"):
        assert run(prefix / "bin/nonsep", "solve", CONTEST_SAMPLE, "--length-only") == "6\n"
        assert "--shape-points" in run("man", "--local-file", prefix / "share/man/man1/nonsep.1")


def install(folder, *arguments, tools=()):
    """Installs into a new environment, with nothing but `tools` on the PATH."""
    (folder / "tools").mkdir()
    for tool in tools:
        (folder / "tools" / tool).symlink_to(shutil.which(tool))
    run(sys.executable, "-m", "venv", "venv")
    python = folder / "venv/bin/python"
    # Optimising would triple the time, and shows nothing about installing.
    settings = {"PATH": str(folder / "tools"), "SKBUILD_CMAKE_BUILD_TYPE": "None"}
    if shutil.which("ccache"):
        # The builds share their objects, if each runs two folders below its own source.
        (folder / "cached").write_text(
            f'CCACHE_BASEDIR="${{PWD%/*/*}}" {shutil.which("ccache")} "$@"'
        )
        settings["CMAKE_CXX_COMPILER_LAUNCHER"] = f"sh;{folder / 'cached'}"
        settings["SKBUILD_BUILD_DIR"] = "build/pip"
        shutil.rmtree(ROOT / "build/pip", ignore_errors=True)
    run(python, "-m", "pip", "install", *arguments, env={**os.environ, **settings})
    return python


def check_the_package(python, has_sat_stage):
    script = (
        "import nonsep, pathlib;"
        "edges = [('a', 'b', 1), ('b', 'c', 1), ('a', 'c', 5)];"
        "typed = pathlib.Path(nonsep.__file__).with_name('py.typed').exists();"
        "print(nonsep.shortest_path(edges, 'a', 'c').length, nonsep.__version__, typed,"
        "      nonsep.HAS_SAT_STAGE)"
    )
    version = run(PROGRAM, "--version").split()[1]
    assert run(python, "-c", script).split() == ["5", version, "True", str(has_sat_stage)]


@pytest.mark.parametrize("origin", ["checkout", "git", "sdist"])
def test_pip_needs_only_a_compiler(tmp_path, origin):
    if origin == "sdist":
        run(sys.executable, "-m", "build", "--sdist", "--outdir", tmp_path, ROOT)
    source = {"checkout": ROOT, "git": f"git+{ROOT.as_uri()}"}.get(origin)
    hidden = ["NONSEP_READERS=OFF", "CMAKE_DISABLE_FIND_PACKAGE_CLI11=ON"]
    hidden += ["CMAKE_DISABLE_FIND_PACKAGE_CaDiCaL=ON"] * (origin == "checkout")
    python = install(
        tmp_path,
        source or next(tmp_path.glob("*.tar.gz")),
        *(f"--config-settings=cmake.define.{setting}" for setting in hidden),
        tools=COMPILER_TOOLS + ["git", "git-upload-pack"] * (origin == "git"),
    )
    check_the_package(python, has_sat_stage=origin != "checkout")

    read = [python, "-c", "import nonsep, sys; print(nonsep.read(sys.argv[1]).weight)"]
    assert run(*read, ROOT / "examples/valley.csv") == "km\n"
    refusal = subprocess.run([*read, ROOT / "examples/strip.json"], capture_output=True, text=True)
    assert "InputError" in refusal.stderr
    assert "rapidjson-dev" in refusal.stderr
    page = "import nonsep; print(nonsep.rank(nonsep.read('examples/town.inp')).to_html())"
    assert "built without Leaflet" in run(python, "-c", page)


def test_the_wheel_holds_the_readers_and_the_program(tmp_path):
    [wheel] = ROOT.glob("build/packages/*.whl")
    python = install(tmp_path, f"{wheel}[confirm]")
    check_the_package(python, has_sat_stage=True)
    assert [*tmp_path.glob("venv/lib/*/site-packages/nonsep-*/licenses/libutf8proc-dev")]
    binaries = [*tmp_path.glob("venv/lib/*/site-packages/nonsep*/_core*.so")]
    binaries += tmp_path.glob("venv/lib/*/site-packages/nonsep.scripts/nonsep")
    assert len(binaries) == 2
    for line in run("ldd", *binaries).splitlines():
        if "=>" in line and "nonsep.libs" not in line:
            assert line.split(".so")[0].strip() in EVERY_LINUX_HAS, line

    (tmp_path / "strip.xz").write_bytes(lzma.compress((ROOT / "examples/strip.json").read_bytes()))
    script = (
        "import nonsep; network = nonsep.read('strip.xz'); s, *_, t = network.nodes();"
        "print(s, t, nonsep.shortest_path(network, s, t).length)"
    )
    source, target, length = run(python, "-c", script).split()
    program = python.with_name("nonsep")
    answer = run(program, "solve", "strip.xz", "--from", source, "--to", target, "--json")
    assert str(json.loads(answer)["length"]) == length

    [readme] = code_blocks(ROOT / "README.md", "pycon")
    (tmp_path / "readme.txt").write_text(readme)
    run(python, "-m", "doctest", "readme.txt")
    assert "The worst:" in run(python, "-m", "nonsep", "rank", "examples/town.inp")
    with exploring("examples/town.inp", program=program) as address:
        connection = http.client.HTTPConnection(urlsplit(address).netloc)
        connection.request("GET", urlsplit(address).path)
        assert b"Leaflet" in connection.getresponse().read()
