io_sources += files('../write.c', 'arc.c', 'document.c', 'path.c', 'sink.c')
