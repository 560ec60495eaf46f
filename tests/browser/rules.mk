# The HTML reports in headless Chromium. Debian's Selenium is a module of Debian's own Python.
SYSTEM_PYTHON ?= /usr/bin/python3
EXTRA_TESTS += browser
TEST_PACKAGES += chromium chromium-driver python3-selenium

browser: $(BUILD)/iqpsolve
	IQPSOLVE=$(abspath $<) $(SYSTEM_PYTHON) -B -m unittest discover --start-directory tests/browser

.PHONY: browser
