# `make python` lays out the package in $(BUILD)/python, for PYTHONPATH and for build_steps.py.
# The extension is on the stable ABI, so the headers of any Python from 3.11 on serve for all.
SYSTEM_PYTHON ?= /usr/bin/python3
PYTHON_INCLUDE ?= $(shell $(SYSTEM_PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')
PACKAGE = $(BUILD)/python/iqpsolve
EXTENSION_SOURCES := $(call sources,io/python)
EXTENSION_OBJECTS = $(call objects,$(EXTENSION_SOURCES))
PACKAGE_FILES = $(patsubst io/%,$(BUILD)/%,$(wildcard $(addprefix io/python/iqpsolve/*.,py pyi typed)))
LINT_PACKAGES += python3-dev python3-numpy

$(EXTENSION_OBJECTS) $(EXTENSION_SOURCES:%.c=$(BUILD)/tidy/%): \
    private IQP_CPPFLAGS += -isystem "$(PYTHON_INCLUDE)" -fvisibility=hidden
$(EXTENSION_OBJECTS): | python-headers

python-headers: | $(AFTER_DEPS)
	@[ -f "$(PYTHON_INCLUDE)/Python.h" ] || \
	    { echo "No Python.h: install Debian's python3-dev, or run 'make deps'." >&2; exit 1; }

# Our library goes in whole and unseen, so that an installed libiqp is neither needed nor disturbed.
$(PACKAGE)/_core.abi3.so: $(EXTENSION_OBJECTS) $(BUILD)/lib/libiqp.a
	@mkdir -p $(@D)
	$(LINK) -shared -Wl,--exclude-libs,ALL,--as-needed $(IQP_LIBS) $(LDLIBS)

$(PACKAGE_FILES): $(BUILD)/%: io/%
	install -D -m 644 $< $@

python: $(PACKAGE)/_core.abi3.so $(PACKAGE_FILES)

.PHONY: python python-headers
