# The command line, end to end, under bats.
EXTRA_TESTS += cli-test
TEST_PACKAGES += bats jq parallel procps

cli-test: $(BUILD)/iqpsolve
	IQPSOLVE=$(abspath $<) bats --tap tests/cli

.PHONY: cli-test
