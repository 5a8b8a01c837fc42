# `make install` and `uninstall`, and the packages: `make dist` and `make deb`.
# No path is compiled in: the programs find their helpers from where they are.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

INSTALL_SETTINGS = DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" LIBDIR="$(LIBDIR)" BUILD="$(BUILD)" \
                   VERSION=$(VERSION) SHARED_NAME=$(SHARED_NAME) SONAME=$(SONAME) \
                   LINK_NAME=$(LINK_NAME)
TARBALL := $(BUILD)/hither-$(VERSION).tar.gz

.PHONY: install uninstall dist deb test-packages
install: all
	@$(INSTALL_SETTINGS) packaging/install

uninstall:
	@$(INSTALL_SETTINGS) packaging/uninstall

dist:
	@mkdir -p $(BUILD)
	@packaging/make-tarball hither-$(VERSION) $(TARBALL)

deb: all
	@rm -rf $(BUILD)/deb
	@$(MAKE) -s install DESTDIR=$(BUILD)/deb/debian/hither PREFIX=/usr \
	    LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	@packaging/make-deb $(VERSION) $(BUILD)/deb $(BUILD)

# Slow: it builds the project twice more.
test-packages: dist | $(AFTER_SETUP)
	@tests/cli/packages $(TARBALL)
