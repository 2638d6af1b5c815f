# Every target installs the Debian and Python packages that it lacks. CONTRIBUTING.md lists them.
BUILD_PACKAGES := g++ cmake ninja-build ccache libcli11-dev libcadical-dev rapidjson-dev \
                  libexpat1-dev libutf8proc-dev zlib1g-dev libbz2-dev liblzma-dev libminizip-dev \
                  libosmium2-dev libgraphviz-dev libjs-leaflet libcpp-httplib-dev pkgconf
RUN_PACKAGES   := graphviz librsvg2-bin fonts-liberation gdal-bin proj-bin
TEST_PACKAGES  := libgtest-dev nauty git time python3-dev python3-venv chromium poppler-utils zsh $(RUN_PACKAGES)
BENCH_PACKAGES := liblemon-dev libboost-graph-dev nlohmann-json3-dev time
CLANG_PACKAGES := clang libclang-rt-dev
SHIP_PACKAGES  := git dpkg-dev file man-db

PYTHON       ?= python3
FUZZ_SECONDS ?= 60
WERROR       ?= OFF
VENV         := $(CURDIR)/build/venv
NEED         := scripts/need-packages
COMPLETE     := -DNONSEP_READERS=ON -DNONSEP_WERROR=$(WERROR)
CONFIGURE    := cmake -S . -G Ninja --log-level=WARNING $(COMPLETE)
DEVELOPMENT  := -DNONSEP_TESTS=ON -DNONSEP_INVARIANTS=ON -DNONSEP_PYTHON=ON \
                -DPython_EXECUTABLE=$(VENV)/bin/python -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
CHECKED      := -DNONSEP_WERROR=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-Og -g1"
CXX_FILES     = $(shell find include src cli python tests bench -name '*.[ch]pp')
JOBS         := $(shell getconf _NPROCESSORS_ONLN)
NODE_TOOLS   := build/node/node_modules/.bin
PAGE_SCRIPT  := $(wildcard src/report/page/web/*.js)
PYTEST       := $(VENV)/bin/pytest --quiet -p no:cacheprovider

# The wheel is compiled in another folder, from the same objects.
cached_in = "-DCMAKE_CXX_COMPILER_LAUNCHER=$$(command -v ccache >/dev/null && \
  echo 'env;CCACHE_BASEDIR=$(CURDIR)/$(1);ccache')"

export NONSEP_DATA ?= $(abspath ../shared)

.PHONY: all tools demo test test-packages sanitize sanitize-memory sanitize-threads lint format \
        docs fuzz bench package wheel clean
.NOTPARALLEL:

all:
	@$(NEED) $(BUILD_PACKAGES) $(RUN_PACKAGES)
	$(CONFIGURE) -B build $(call cached_in,build)
	cmake --build build --target nonsep_cli

tools: $(VENV)/ready build/node/ready
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(BENCH_PACKAGES) $(CLANG_PACKAGES) $(SHIP_PACKAGES) doxygen

# The program looks for it above its own folder.
build/libepanet2.so:
	@$(NEED) python3-venv
	$(PYTHON) -m venv --clear build/epanet
	build/epanet/bin/pip install --quiet --no-compile --disable-pip-version-check 'owa-epanet>=2.3'
	cp build/epanet/lib/python3*/site-packages/epanet/libepanet2.* $@
	rm -r build/epanet

demo: all build/libepanet2.so
	build/bin/nonsep solve examples/town.inp --valves examples/town-valves.csv --from J-19 --to J-118 --least-harm --draw build/town.svg
	@echo
	build/bin/nonsep tradeoff examples/town.inp --valves examples/town-valves.csv --from J-19 --to J-118 --confirm --draw build/town.html
	@echo; echo "Open build/town.svg and build/town.html, or run: build/bin/nonsep explore examples/town.inp"
	@echo "Now a safe path among a million edges:"
	build/bin/nonsep generate strips --vertices 500000 --output build/road.in
	build/bin/nonsep solve build/road.in --length-only

$(VENV)/ready: requirements-dev.txt
	@$(NEED) python3-dev python3-venv
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --no-compile --disable-pip-version-check --requirement $<
	touch $@

test: $(VENV)/ready build/libepanet2.so
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	$(CONFIGURE) -B build $(DEVELOPMENT) $(call cached_in,build)
	cmake --build build
	ctest --test-dir build --parallel $(JOBS) --output-on-failure
	$(PYTEST) tests/cli tests/python tests/docs tests/released tests/page

test-packages: all wheel
	$(PYTEST) tests/packaging

sanitize: sanitize-memory sanitize-threads

# Recording whole stacks takes a third of the time. LeakSanitizer needs two frames of them.
# Most cases are tiny, so a small quarantine still outlasts them, and stays in the cache.
sanitize-memory: export ASAN_OPTIONS ?= malloc_context_size=2:quarantine_size_mb=16
sanitize-memory sanitize-threads: export NONSEP_EPANET ?= $(CURDIR)/build/libepanet2.so
sanitize-memory: $(VENV)/ready build/libepanet2.so
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	$(CONFIGURE) -B build/asan $(CHECKED) -DNONSEP_TESTS=ON -DNONSEP_SANITIZE=address,undefined
	cmake --build build/asan
	ctest --test-dir build/asan --parallel $(JOBS) --output-on-failure
	NONSEP_PROGRAM=build/asan/bin/nonsep $(PYTEST) tests/cli

# This build also shows that Clang has no warnings, and that CaDiCaL is optional. Its runtime cannot
# cope with the address randomisation of recent kernels, nor see how the HTTP library, which is not
# built with it, guards its static variables.
sanitize-threads: export TSAN_OPTIONS ?= ignore_noninstrumented_modules=1
sanitize-threads: $(VENV)/ready build/libepanet2.so
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(CLANG_PACKAGES)
	$(CONFIGURE) -B build/tsan $(CHECKED) -DNONSEP_TESTS=ON -DNONSEP_SANITIZE=thread \
	  -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS=-g1 -DNONSEP_SAT=OFF
	cmake --build build/tsan
	setarch -R ctest --test-dir build/tsan --parallel $(JOBS) --output-on-failure -R 'Batch|Interface|Limits|Probe|Reduction'
	NONSEP_PROGRAM=build/tsan/bin/nonsep setarch -R $(PYTEST) \
	  $(patsubst %,tests/cli/test_%.py,batch confirm server threads)

build/node/ready: package.json package-lock.json
	@command -v npm >/dev/null || $(NEED) npm
	mkdir -p $(@D) && cp $^ $(@D) && npm ci --prefix $(@D) --silent --no-audit --no-fund
	touch $@

lint: $(VENV)/ready build/node/ready
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(BENCH_PACKAGES) $(CLANG_PACKAGES)
	@echo clang-format; $(VENV)/bin/clang-format --dry-run --Werror $(CXX_FILES)
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/ruff check .
	$(VENV)/bin/mypy
	NODE_PATH=build/node/node_modules $(NODE_TOOLS)/eslint $(PAGE_SCRIPT)
	$(NODE_TOOLS)/tsc --noEmit --strict --allowJs --checkJs --target es2022 --module es2022 --moduleResolution bundler \
	  --allowUmdGlobalAccess --typeRoots build/node/node_modules/@types --types leaflet $(PAGE_SCRIPT) src/report/page/web/data.d.ts
	$(CONFIGURE) -B build/lint $(DEVELOPMENT) -DNONSEP_BENCH=ON -DNONSEP_FUZZ=ON -DNONSEP_WERROR=OFF \
	  -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None
	@echo clang-tidy; sed -n 's/^ *"file": "\(.*\)",*$$/\1/p' build/lint/compile_commands.json | \
	  grep -v /nanobind/ | xargs -n 1 -P $(JOBS) $(VENV)/bin/clang-tidy --quiet -p build/lint

format: $(VENV)/ready
	@$(VENV)/bin/clang-format -i $(CXX_FILES)
	$(VENV)/bin/ruff format .

docs: $(VENV)/ready
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) doxygen
	$(CONFIGURE) -B build $(DEVELOPMENT) $(call cached_in,build)
	cmake --build build --target _core
	mkdir -p build/docs && doxygen docs/Doxyfile
	PYTHONPATH=build/python $(VENV)/bin/python docs/python_reference.py build/docs/python

fuzz:
	@$(NEED) $(BUILD_PACKAGES) $(CLANG_PACKAGES)
	$(CONFIGURE) -B build/fuzz $(CHECKED) -DNONSEP_FUZZ=ON -DNONSEP_CLI=OFF \
	  -DNONSEP_SANITIZE=address,undefined -DCMAKE_CXX_COMPILER=clang++
	cmake --build build/fuzz
	for target in network overlays cnf vertex_lists; do mkdir -p build/fuzz/corpus/$$target && \
	  setarch -R build/fuzz/bin/fuzz_$$target -max_total_time=$(FUZZ_SECONDS) -timeout=20 \
	    -verbosity=0 -print_funcs=0 -print_final_stats=1 -dict=tests/fuzz/words.dict -artifact_prefix=build/fuzz/ \
	    build/fuzz/corpus/$$target tests/data/formats tests/data/native tests/data/faults tests/fuzz/seeds examples || exit 1; done

bench: $(VENV)/ready build/libepanet2.so
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(BENCH_PACKAGES)
	$(CONFIGURE) -B build $(DEVELOPMENT) -DNONSEP_BENCH=ON -DNONSEP_INVARIANTS=OFF
	cmake --build build --target nonsep_cli nonsep_measure lemon_plain _core
	PYTHONPATH=build/python $(VENV)/bin/python -m bench $(PARTS)

package: all
	@$(NEED) dpkg-dev file
	cpack --config build/CPackConfig.cmake

# auditwheel copies into the wheel the libraries that not every Linux has.
wheel: $(VENV)/ready
	@$(NEED) $(BUILD_PACKAGES) $(SHIP_PACKAGES)
	rm -rf build/bare-wheel build/packages/*.whl
	CXX="$${CXX:-c++}" $(VENV)/bin/python -m build --wheel --no-isolation --outdir build/bare-wheel -Cbuild-dir=build/wheel \
	  $(addprefix -Ccmake.args=,$(COMPLETE) -DNONSEP_CLI=ON) -Ccmake.args=$(call cached_in,build/wheel)
	PATH="$(VENV)/bin:$$PATH" auditwheel repair --wheel-dir build/packages build/bare-wheel/*.whl

clean:
	rm -rf build
