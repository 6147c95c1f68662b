/* WebAssembly's C library has no threads. With only one, a lock has nothing to do. */
#ifndef BZISECT_JS_PTHREAD_H
#define BZISECT_JS_PTHREAD_H

typedef int pthread_mutex_t;

#define PTHREAD_MUTEX_INITIALIZER 0
#define pthread_mutex_lock(lock) ((void)(lock))
#define pthread_mutex_unlock(lock) ((void)(lock))
#define pthread_mutex_destroy(lock) ((void)(lock))

#endif
