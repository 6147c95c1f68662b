project(
  'bzisect',
  'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wpedantic',
    '-Wshadow',
    '-Wconversion',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wvla',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)
# Under -std=c11 these C libraries hide POSIX. On other systems the macro would hide what is used.
if host_machine.system() in ['linux', 'gnu', 'cygwin', 'emscripten', 'wasi']
  add_project_arguments('-D_POSIX_C_SOURCE=200809L', language: 'c')
endif
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

gsl = dependency('gsl')
libm = cc.find_library('m', required: false)
threads = dependency('threads')
public_include = include_directories('include')

# A wheel holds the libraries inside the Python package, so nothing else is installed.
packaged = get_option('wheel')

subdir('src')

# The project's own programs link statically, so they run from the build folder or anywhere else.
bzisect_static = declare_dependency(
  link_with: libbzisect.get_static_lib(),
  include_directories: public_include,
  dependencies: library_dependencies,
)

pkgconfig = import('pkgconfig')
if not packaged
  install_headers('include/bzisect.h')
  install_subdir('include/bzisect', install_dir: get_option('includedir'), exclude_files: 'io.h')
  pkgconfig.generate(libbzisect, description: 'Finds where curves meet')
endif

# What dependency('bzisect') gives a parent project.
bzisect_dep = bzisect_static
if get_option('default_library') != 'static'
  bzisect_dep = declare_dependency(
    link_with: libbzisect.get_shared_lib(),
    include_directories: public_include,
  )
endif
meson.override_dependency('bzisect', bzisect_dep)

with_command = get_option('command') and not meson.is_subproject()
needs_io = with_command ? true : get_option('io')
expat = dependency('expat', version: '>=2.4.0', required: needs_io)
if not expat.found()
  subdir_done()
endif

subdir('src/io')
bzisect_io_static = declare_dependency(
  link_with: io_static,
  dependencies: [bzisect_static, io_dependencies],
)
if packaged
  subdir('bindings/python')
  subdir_done()
endif

install_headers('include/bzisect/io.h', subdir: 'bzisect')
pkgconfig.generate(
  io_shared,
  requires: 'bzisect',
  description: 'Reads SVG, JSON, DXF and fonts into paths for libbzisect, and writes paths',
)
bzisect_io_dep = bzisect_io_static
if get_option('default_library') != 'static'
  bzisect_io_dep = declare_dependency(link_with: io_shared, dependencies: bzisect_dep)
endif
meson.override_dependency('bzisect-io', bzisect_io_dep)

if not with_command
  subdir_done()
endif

subdir('src/cli')
cli = executable(
  'bzisect',
  cli_sources,
  include_directories: include_directories('src/cli'),
  dependencies: bzisect_io_static,
  install: true,
)
install_man('docs/bzisect.1')

if get_option('tests')
  jansson = dependency('jansson', version: '>=2.11') # for the cases' expected answers
  subdir('examples')
  subdir('bench')
  subdir('tests')
  if get_option('python')
    subdir('bindings/python')
  endif
endif
