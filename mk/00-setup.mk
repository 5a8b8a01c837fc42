# `make setup` installs what is missing. Beside other goals, it finishes before they start.

AFTER_SETUP := $(filter setup,$(MAKECMDGOALS))

.PHONY: setup
setup:
	@scripts/setup build $(if $(filter-out setup demo all install lab,$(MAKECMDGOALS)),test) \
	    $(if $(filter bench,$(MAKECMDGOALS)),bench)
