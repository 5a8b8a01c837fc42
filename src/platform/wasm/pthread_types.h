// What thread.h needs of <pthread.h>, which WASI lacks.
#pragma once

#include <sys/types.h>

#define __NEED_pthread_t
#define __NEED_pthread_mutex_t
#include <bits/alltypes.h>

#define PTHREAD_MUTEX_INITIALIZER                                                                  \
    { 0 }
