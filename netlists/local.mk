# cxa.lib names the code model by its absolute path, so the installed one is written afresh.

noinst_PROGRAMS += netlists/write_library
netlists_write_library_LDADD = libmodels.a -lm

PART_NETLISTS += netlists/parts/resonators.lib
EXTRA_DIST += $(PART_NETLISTS)
APPEND_PARTS = for part in $(PART_NETLISTS); do echo; cat "$(srcdir)/$$part" || exit 1; done

noinst_DATA = cxa.lib
CLEANFILES += cxa.lib
cxa.lib: netlists/write_library $(PART_NETLISTS)
	$(AM_V_GEN){ netlists/write_library '$(abs_builddir)/cxa.cm' && $(APPEND_PARTS); } >$@.new
	$(AM_V_at)mv $@.new $@

install-data-local: netlists/write_library
	$(MKDIR_P) '$(DESTDIR)$(pkgdatadir)'
	{ netlists/write_library '$(pkglibdir)/cxa.cm' && $(APPEND_PARTS); } \
	  >'$(DESTDIR)$(pkgdatadir)/cxa.lib'

uninstall-local:
	rm -f '$(DESTDIR)$(pkgdatadir)/cxa.lib'
