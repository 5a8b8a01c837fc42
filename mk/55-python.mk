# The Python package. `make python` lays it out in build/python, where setup.py and the tests find
# it. PYTHON is the first interpreter that has the tests' modules; Debian's packages serve only its own.

PYTHON ?= $(call once,PYTHON,$(shell for python in python3 /usr/bin/python3; do \
    $$python -c 'import flake8, mypy, numpy, pytest, tqdm, wheel' 2>/dev/null && break; done; echo $$python))
PYTHON_PACKAGE := $(BUILD)/python/hither
PYTHON_RUN = PYTHONPATH=$(abspath $(BUILD)/python) $(PYTHON) -B
PYTHON_CODE := setup.py python/hither tests/python $(wildcard examples/*.py bench/*.py)

$(BUILD)/libhither-python.so: $(call objects,python/interrupt.c) $(PUBLIC_PARTS) packaging/symbols.map
	@echo "  LINK  $@"
	@$(LINK) $(SHARED_FLAGS) $(COUNT_HEAP) $(filter %.o %.a,$^) $(LIBS) -o $@

.PHONY: python test test-python lint lint-python
python: $(BUILD)/libhither-python.so $(BUILD)/hither importer window
	@rm -rf $(PYTHON_PACKAGE) && mkdir -p $(PYTHON_PACKAGE)/native
	@cp python/hither/*.py python/hither/py.typed $(PYTHON_PACKAGE)
	@cp $< $(PYTHON_PACKAGE)/native/libhither.so
	@for program in hither hither-import hither-view; do \
	    [ ! -f $(BUILD)/$$program ] || cp $(BUILD)/$$program $(PYTHON_PACKAGE)/native; done
	@strip -S $(PYTHON_PACKAGE)/native/*

test: test-python
test-python: python library
	@$(PYTHON_RUN) -m pytest -q -p no:cacheprovider tests/python $(PYTEST_FLAGS) \
	    >$(BUILD)/test-python.log 2>&1; status=$$?; cat $(BUILD)/test-python.log; exit $$status

lint: lint-python
lint-python: | $(AFTER_SETUP)
	@$(PYTHON) -m flake8 --max-line-length 100 $(PYTHON_CODE)
	@MYPYPATH=python $(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy python/hither \
	    $(wildcard examples/*.py bench/*.py)

$(BUILD)/obj/bench/views.o: EXTRA_FLAGS += -Ibench
$(BUILD)/bench/views: $(BUILD)/obj/bench/views.o $(LLVMPIPE_OBJECTS) $(INTERNAL_LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $^ $(call package_libs,osmesa) $(LIBS) -o $@

$(BUILD)/bench/python: python
	@mkdir -p $(@D)
	@printf '#!/bin/sh\n%s "$$@"\n' '$(PYTHON_RUN)' >$@ && chmod +x $@

bench: $(BUILD)/bench/views $(BUILD)/bench/python
