bench_sources += files('queries.c')

query_peers = {'lib2geom': 'lib2geom.cpp', 'occt': 'occt.cpp', 'sisl': 'sisl.c'}
found = ''
foreach name, source : query_peers
  if name in adapters
    bench_sources += files(source)
    found += '&asked_@0@,'.format(name)
  endif
endforeach
bench_args += '-DFOUND_QUERY_PEERS=' + found
if 'occt' in adapters
  bench_dependencies += meson.get_compiler('cpp').find_library('TKGeomBase')
endif
