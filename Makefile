# Each target first installs the Debian packages that it needs. docs/contributing.md describes them all.
EXAMPLE = examples/tutorial/trees.nwk --species-tree examples/tutorial/species.nwk --level Bilateria
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
# Debian's Python modules are not visible to another Python that may come first on the PATH.
PYTHON ?= $(if $(wildcard /etc/debian_version),/usr/bin/python3,python3)
FUZZ_SECONDS ?= 120

# $(call build,FOLDER,CMAKE OPTIONS,TARGETS). The build talks on standard error, so `make -s run > FILE` is clean.
define build
@cmake -S . -B $(1) $(if $(wildcard $(1)/CMakeCache.txt),,-G Ninja) --log-level=WARNING $(CMAKE_FLAGS) $(2) >&2
@cmake --build $(1) --parallel $(JOBS) $(if $(3),--target $(3)) >&2
endef

.PHONY: all run test test-integration test-sanitized python lint fuzz bench deb clean
.NOTPARALLEL:

all:
	@scripts/install-packages build
	$(call build,build,,cliquify_program)

run: all
	@build/cliquify $(if $(ARGS),solve $(ARGS),groups $(EXAMPLE))

test:
	@scripts/install-packages build test
	$(call build,build,-DCLIQUIFY_TESTS=ON)
	ctest --test-dir build --parallel $(JOBS) --output-on-failure
	$(PYTHON) -m pytest -q tests/cli -n $(JOBS)

python:
	@scripts/install-packages build python
	$(call build,build,-DCLIQUIFY_PYTHON=ON -DPython3_EXECUTABLE=$(PYTHON),cliquify_program _core)

test-integration: python
	@scripts/install-packages test integration deb
	PYTHONPATH=$(CURDIR)/build/python $(PYTHON) -m pytest -q tests/integration -n $(JOBS) --dist loadgroup

# Recording where each block was allocated takes a good part of the time. Set ASAN_OPTIONS to get that in a report.
test-sanitized: export ASAN_OPTIONS ?= malloc_context_size=2
test-sanitized:
	@scripts/install-packages build test
	$(call build,build-sanitized,-DCLIQUIFY_TESTS=ON -DCLIQUIFY_SANITIZE=ON -DCMAKE_BUILD_TYPE=None,cliquify_program unit_tests)
	CLIQUIFY_TEST_SHARE=0.1 ctest --test-dir build-sanitized --parallel $(JOBS) --output-on-failure
	CLIQUIFY=$(CURDIR)/build-sanitized/cliquify $(PYTHON) -m pytest -q tests/cli -n $(JOBS) -k 'not million and not large'

lint:
	@scripts/install-packages build test python lint
	@cmake -S . -B build-lint -G Ninja --log-level=WARNING -DCLIQUIFY_TESTS=ON -DCLIQUIFY_PYTHON=ON \
	  -DPython3_EXECUTABLE=$(PYTHON) >/dev/null
	PYTHON=$(PYTHON) JOBS=$(JOBS) scripts/lint

# libFuzzer's entropic schedule would take more than half the time.
fuzz:
	@scripts/install-packages build fuzz
	$(call build,build-fuzz,-DCMAKE_CXX_COMPILER=clang++ -DCLIQUIFY_FUZZERS=ON -DCLIQUIFY_PROGRAM=OFF -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O1 -g1")
	for target in input solution certificate; do \
	  mkdir -p build-fuzz/corpus-$$target && build-fuzz/tests/fuzz/fuzz_$$target -max_total_time=$(FUZZ_SECONDS) \
	    -entropic=0 -max_len=1024 -timeout=20 -artifact_prefix=build-fuzz/ build-fuzz/corpus-$$target tests/data tests/fuzz/seeds || exit 1; \
	done

bench:
	@scripts/install-packages build bench
	$(call build,build,-DCLIQUIFY_TESTS=ON,cliquify_program convolution_benchmark)
	$(PYTHON) bench/run.py $(BENCH_FLAGS)

deb: all
	@scripts/install-packages deb
	cd build && cpack

clean:
	rm -rf build build-*
