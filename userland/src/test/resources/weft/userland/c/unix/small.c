#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

extern char *optarg;
extern int optind;

static int by_tens(const void *a, const void *b) { return *(const int *) a / 10 - *(const int *) b / 10; }

static void options(const char *known, const char *line) {
  static int flag;
  static const struct option longs[] = {
      {"size", required_argument, 0, 's'}, {"silent", no_argument, &flag, 1}, {"level", optional_argument, 0, 'l'}, {0}};
  char *argv[20] = {"prog"};
  int argc = 1;
  for (char *word = strtok(strdup(line), " "); word; word = strtok(NULL, " ")) argv[argc++] = word;
  optind = 0;
  for (int c; (c = getopt_long(argc, argv, known, longs, NULL)) != -1;) printf("%d=%s\n", c, optarg ? optarg : "");
  while (optind < argc) printf("<%s>", argv[optind++]);
  printf(" %d\n", flag);
}

int main(void) {
  options("ab:c::", "x -ab1 y -b 2 -c -c3 z -q - -- -a");
  options(":b:", "one --size=4 --siz 5 --sil --level two --level=9 -b");
  options("+a", "-a --si --no --silent=1 stop -a");
  options("b:", "-b");

  int numbers[60];
  for (int n = 0; n < 60; n++) numbers[n] = (n * 37 + 11) % 97;
  qsort(numbers, 60, sizeof *numbers, by_tens);
  for (int n = 0; n < 60; n++) printf("%d ", numbers[n]);
  int key = 40;
  printf("%d\n", *(int *) bsearch(&key, numbers, 60, sizeof key, by_tens) / 10);

  const char *texts[] = {"9223372036854775807", "9223372036854775808", "-9223372036854775808", "-99999999999999999999", "0x"};
  for (int n = 0; n < 5; n++) {
    errno = 0;
    long long value = strtoll(texts[n], NULL, 0);
    printf("%lld %d %llu\n", value, errno, strtoull(texts[n], NULL, 0));
  }
  char text[200], *rest = strcpy(text, "a,,b");
  for (char *piece; (piece = strsep(&rest, ","));) printf("(%s)", piece);
  printf("%s %d %s %s\n", strndup("abcdef", 3), strncasecmp("aBx", "AbY", 2), strpbrk("hello", "lo"), strtok("whole", " "));
  printf("%d ", strerror_r(ENOENT, text, 6));
  printf("%s, %s, %s\n", text, strerror(EWOULDBLOCK), strerror(999));
  setenv("WEFT_TEST", "1", 0), setenv("WEFT_TEST", "2", 0);
  printf("%s ", getenv("WEFT_TEST"));
  unsetenv("WEFT_TEST");
  printf("%d %s %d %d\n", !getenv("WEFT_TEST"), setlocale(LC_ALL, "C"), div(7, 2).rem, !calloc(-1, 8));
  for (time_t when = 86400 * 361 + 7; when < 86400 * 1500; when += 86400 * 183 + 3600 * 7) {
    strftime(text, sizeof text, "%A %B %h %C %D %g %G %I %j %k %l %p %P %r %R %s %u %U %V %w %W %x %z %n%t%-d %_m %^a %Ey %q", gmtime(&when));
    puts(text);
  }
}
