# Includes run one way: each folder uses only those before it.
sources = []
kernel_sources = [] # compiled once for each instruction set
layers = [
  'core',
  'curve',
  'criterion',
  'flatten',
  'intersect',
  'scheme',
  'path',
  'scene',
  'query',
  'index',
  'boolean',
  'surface',
]
foreach layer : layers
  subdir(layer)
endforeach

private_include = include_directories('.')
library_args = ['-DBZI_BUILDING'] + cc.get_supported_arguments('-fno-math-errno', '-Wno-psabi')
# Specialised kernels rely on their short loops being unrolled whole.
library_args += cc.get_supported_arguments('--param=max-completely-peeled-insns=2000')
library_dependencies = [gsl, libm, threads]

# The processor is asked at run time, so an installed library runs on any x86-64.
kernels = []
if host_machine.cpu_family() == 'x86_64'
  library_args += '-DBZI_HAS_AVX2_KERNELS'
  # Lanes that are copied in halves and then read whole stall the processor.
  whole_copies = cc.get_supported_arguments('-mmove-max=256', '-mstore-max=256')
  # GCC then interleaves the filter's independent chains. The search would lose a tenth by it.
  scheduling = cc.get_supported_arguments('-fschedule-insns', '-fsched-pressure')
  if host_machine.system() == 'windows' and cc.get_id() == 'gcc'
    # There GCC spills lanes as if the stack were aligned for them.
    whole_copies += '-Wa,-muse-unaligned-vector-move'
  endif
  avx2_args = [whole_copies, '-DBZI_AVX2', '-mavx2', '-mfma', '-mbmi', '-ffp-contract=fast']
  foreach name, part : {'avx2': [kernel_sources, []], 'avx2-filter': [filter_sources, scheduling]}
    kernels += static_library(
      name,
      part[0],
      c_args: [library_args, avx2_args, part[1]],
      include_directories: [public_include, private_include],
      gnu_symbol_visibility: 'hidden',
      pic: true,
    ).extract_all_objects(recursive: false)
  endforeach
endif

libbzisect = both_libraries(
  'bzisect',
  sources,
  kernel_sources,
  filter_sources,
  objects: kernels,
  c_args: library_args,
  include_directories: [public_include, private_include],
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: not packaged,
)
