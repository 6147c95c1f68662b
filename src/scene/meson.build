subdir('tree')
sources += files('candidates.c', 'contacts.c', 'limit.c', 'limit_point.c', 'scene.c', 'schedule.c')
