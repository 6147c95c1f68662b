sources += files('coincidence.c')
kernel_sources += files('alongside.c', 'choose.c', 'contact.c', 'leaf.c', 'track.c')
