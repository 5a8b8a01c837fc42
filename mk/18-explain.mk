# The lesson page. Its HTML, CSS and JavaScript become arrays of bytes in the library.

PAGE_SCRIPTS := $(patsubst %,src/explain/page/%.js,common spaces clipping fill pixels main)
PAGE_SOURCE := $(BUILD)/generated/explain_page.c
PAGE_OBJECT := $(BUILD)/obj/generated/explain_page.o
LIBRARY_OBJECTS += $(PAGE_OBJECT)

# $(call embed,NAME,FILES) prints the files as one array, with a zero byte at its end.
embed = echo 'const unsigned char $(1)[] = {'; \
        od -An -v -tu1 $(2) | sed 's/[0-9][0-9]*/&,/g'; echo '0};'

$(PAGE_SOURCE): src/explain/page/page.html src/explain/page/page.css $(PAGE_SCRIPTS) mk/18-explain.mk
	@mkdir -p $(@D)
	@{ $(call embed,explain_html,$(filter %.html,$^)); \
	   $(call embed,explain_css,$(filter %.css,$^)); \
	   $(call embed,explain_js,$(filter %.js,$^)); } >$@

$(PAGE_OBJECT): $(PAGE_SOURCE) | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@echo "  CC    src/explain/page"
	@$(COMPILE) -c $< -o $@

.PHONY: test test-page docs docs-explain
test: test-page
test-page: $(BUILD)/hither
	@python3 -B tests/explain/test_page.py $< >$(BUILD)/test-page.log 2>&1; \
	    status=$$?; cat $(BUILD)/test-page.log; exit $$status

docs: docs-explain
docs-explain: $(BUILD)/hither
	python3 -B tests/explain/screenshot.py $< docs/images/explain.png
