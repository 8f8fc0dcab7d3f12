#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char text[40] = "alpha", line[20], word[8], *end;
  strcat(text, ", beta;");
  strncat(text, "gammadelta", 5);
  printf("%s %d %s %s %s\n", text, (int) strlen(text), strchr(text, 'b'), strrchr(text, 'a'), strstr(text, "ta"));
  printf("%d %d %d\n", strcmp("a", "b") < 0, strcmp("é", "z") > 0, strncmp("abc", "abd", 2));
  for (char *piece = strtok(text, ",; "); piece; piece = strtok(NULL, ",; ")) printf("<%c%s>", toupper(*piece), piece + 1);
  int wanted = snprintf(word, sizeof word, "%d-%s", 12345, "long");
  sprintf(line, "%3d|%s", wanted, word);
  puts(line);
  memset(line, '-', 4);
  printf("%s %d\n", line, memcmp(line, "----1", 5));
  printf("%d %ld ", atoi(" -42x"), strtol("0x1fz", &end, 0));
  puts(end);
  int a = 0, b = 0, count = sscanf("7:-8 rest of it", "%d:%d %4s %[^t]", &a, &b, word, line);
  printf("%d %d %d %s %s\n", count, a, b, word, line);
  printf("%d %d\n", sscanf("x", "%d", &a), sscanf(" ", "%d", &a));
  long long wide;
  char letter;
  count = scanf("%lld %c%s %i", &wide, &letter, word, &b);
  printf("%d %lld %c %s %d %d\n", count, wide, letter, word, b, getchar());
  while (fgets(line, 6, stdin)) printf("(%s)", line);
  printf("%d\n", scanf("%d", &a));
  return 0;
}
