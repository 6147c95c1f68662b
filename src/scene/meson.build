sources += files('contacts.c', 'index.c', 'limit.c', 'limit_point.c', 'scene.c', 'schedule.c', 'order.c')
