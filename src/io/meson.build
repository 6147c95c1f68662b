# libbzisect-io. Includes run one way: base, the formats, then the files of this folder.
io_sources = files(
  '../core/array.c', # which the core library does not export
  'base/drawing.c',
  'base/encoding.c',
  'base/memory.c',
  'base/path_size.c',
  'base/reading.c',
  'load.c',
  'reader.c',
)
io_dependencies = [libm, expat]
io_args = []
foreach format : ['json', 'svg', 'write', 'dxf', 'font']
  subdir(format)
endforeach

# Each kind links the core library of its own kind.
io_options = {
  'c_args': [library_args, io_args],
  'include_directories': [public_include, private_include],
  'dependencies': io_dependencies,
  'gnu_symbol_visibility': 'hidden',
  'install': not packaged,
}
io_static = static_library('bzisect-io', io_sources, pic: true, kwargs: io_options)
io_shared = shared_library(
  'bzisect-io',
  objects: io_static.extract_all_objects(recursive: false),
  link_with: libbzisect.get_shared_lib(),
  version: meson.project_version(),
  kwargs: io_options,
)
