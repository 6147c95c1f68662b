bench_sources += files('files.c')
bench_args += '-DFILES_PEERS="@0@"'.format(meson.current_source_dir() / 'peers.py')
