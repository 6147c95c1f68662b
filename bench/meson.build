bench_sources = files(
  'approximation.c',
  'bench.c',
  'chart.c',
  'criteria.c',
  'glyphs.c',
  'growth.c',
  'main.c',
  'peers.c',
  'samples.c',
  'scenes.c',
  'schemes.c',
  'speed.c',
  'splines.c',
  'table.c',
  'workload.c',
)

subdir('peers')

# Each folder adds to these two lists. `adapters` has the peers that were found.
bench_dependencies = [bzisect_io_static, jansson, peers]
bench_args = ['-DDATA_DIR="@0@"'.format(meson.project_source_root() / 'data')]
foreach job : ['queries', 'boolean', 'surfaces', 'files']
  subdir(job)
endforeach

bench = executable(
  'bzisect-bench',
  bench_sources,
  c_args: bench_args,
  include_directories: [include_directories('../tests'), private_include], # seeded curves, JSON
  dependencies: bench_dependencies,
)
