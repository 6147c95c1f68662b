native = python.extension_module(
  '_native',
  native_sources,
  dependencies: [bzisect_io_static, python.dependency(include_type: 'system')],
  gnu_symbol_visibility: 'hidden',
  # A program may also load another release of the libraries.
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  subdir: 'bzisect',
  install: packaged,
)

modules = [
  '__init__.py',
  '_boolean.py',
  '_files.py',
  '_index.py',
  '_intersect.py',
  '_native.pyi',
  '_parts.py',
  '_path.py',
  '_picture.py',
  '_queries.py',
  '_records.py',
  '_shapes.py',
  'py.typed',
]
if packaged
  python.install_sources(modules, subdir: 'bzisect')
else
  foreach module : modules
    import('fs').copyfile(module)
  endforeach
endif
