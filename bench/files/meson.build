bench_sources += files('files.c')
bench_args += '-DFILES_PEERS="@0@"'.format(meson.current_source_dir() / 'peers.py')
bench_args += '-DFILES_COMMAND="@0@"'.format(cli.full_path())
# So that building the benchmark builds the command too.
bench_sources += custom_target(input: cli, output: 'command.stamp', command: ['touch', '@OUTPUT@'])
