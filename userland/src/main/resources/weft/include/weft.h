/* weft.h: lets a file that has Weft's markers compile with gcc, where they do nothing.
 *
 * Include it after the other headers. If the program has a function of its own with a marker's
 * name, undefine that marker after the include, as in "#undef rest".
 */
#ifndef WEFT_H
#define WEFT_H

/* Weft knows all of these words by itself. */
#ifndef __WEFT__

#include <stdio.h>
#include <stdlib.h>

typedef int region;

/* want(r), want(r, group), enter(r), enter(r, group), leave(r), rest() and possible(test) */
#define want(...) WEFT_MARKER(__VA_ARGS__, 0, 0)
#define enter(...) WEFT_MARKER(__VA_ARGS__, 0, 0)
#define leave(r) ((void) (r))
#define rest() ((void) 0)
#define possible(test) ((void) (test))
#define WEFT_MARKER(r, group, ...) ((void) (r), (void) (group))

/* assert(test) and assert(test, "message") */
#undef assert
#ifdef NDEBUG
#define assert(...) ((void) 0)
#else
#define assert(...) WEFT_ASSERT(__VA_ARGS__, #__VA_ARGS__, 0)
#define WEFT_ASSERT(test, message, ...) \
  ((test) ? (void) 0 \
          : (fprintf(stderr, "%s:%d: assertion failed: %s\n", __FILE__, __LINE__, message), abort()))
#endif

#endif
#endif
