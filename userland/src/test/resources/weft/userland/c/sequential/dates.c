#include <stdio.h>
#include <time.h>

int main(void) {
  time_t moments[] = {0, 68255999, 951825600, 1700000000, 2147483647};
  char text[60];
  for (int index = 0; index < 5; index++) {
    struct tm date = *gmtime(&moments[index]);
    int length = strftime(text, sizeof text, "%F %T %y%% %a", &date);
    printf("%d %s %d %s", length, text, date.tm_yday, asctime(&date));
  }
  return 0;
}
