# `make property` runs the property tests alone. PROPERTY_CASES, PROPERTY_SEED and PROPERTY_ONLY,
# which property.h describes, reach them through the environment.
PROPERTY_TESTS = $(filter $(BUILD)/tests/test_property_%,$(UNIT_TESTS))

property: $(PROPERTY_TESTS)
	$(call run_each,$^)

$(BUILD)/tests/test_property_memory: TEST_LDFLAGS = $(WATCHED_HEAP)

$(BUILD)/tests/test_solve: TEST_LDFLAGS = -Wl,--wrap=glp_simplex

.PHONY: property
