# The Python package. `make python-test` needs Debian's packages alone. `make back-ends-test` runs
# it under the real CVXPY and qpsolvers, which micromamba installs from conda-forge.
EXTRA_TESTS += python-test
TEST_PACKAGES += python3-build python3-dev python3-numpy python3-scipy python3-setuptools \
                 python3-venv python3-wheel
CONDA_FOLDER = $(BUILD)/conda
CONDA_PACKAGES = 'python>=3.12' 'cvxpy>=1.9' qpsolvers pytest

python_tests = BUILD=$(abspath $(BUILD)) PYTHONPATH=$(abspath $(BUILD)/python) OPENBLAS_NUM_THREADS=1 \
    $(1) -B -m unittest $(subst /,.,$(basename $(wildcard $(2))))

python-test: python $(BUILD)/iqpsolve
	$(call python_tests,$(SYSTEM_PYTHON),tests/python/test_*.py)

$(CONDA_FOLDER)/ready: tests/python/rules.mk
	@command -v micromamba >/dev/null || \
	    { echo "No micromamba on the PATH: it is needed to install CVXPY and qpsolvers." >&2; exit 1; }
	rm -rf $(@D)
	micromamba create --yes --prefix $(abspath $(@D)) --override-channels --channel conda-forge \
	    $(CONDA_PACKAGES) >$(@D).log 2>&1 || { cat $(@D).log >&2; exit 1; }
	touch $@

# The package's own tests run again here, since this Python and its NumPy are newer.
back-ends-test: python $(BUILD)/iqpsolve $(CONDA_FOLDER)/ready
	$(call python_tests,$(CONDA_FOLDER)/bin/python,tests/python/back_ends/test_*.py \
	    $(filter-out %/test_install.py %/test_leaks.py,$(wildcard tests/python/test_*.py)))

.PHONY: back-ends-test python-test
