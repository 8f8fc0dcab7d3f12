// Time. A cycle of the machine counts as a millisecond, and it starts in 1970, in UTC.

typedef long time_t;
typedef long clock_t;
typedef int clockid_t;
typedef unsigned useconds_t;
typedef long suseconds_t;
struct timespec { time_t tv_sec; long tv_nsec; };
struct timeval { time_t tv_sec; long tv_usec; };
const int CLOCK_REALTIME = 0;
const int CLOCK_MONOTONIC = 1;
const long CLOCKS_PER_SEC = 1000000;

inline unsigned sleep(unsigned seconds) { __sys(sleep, seconds * 1000); return 0; }
inline int usleep(useconds_t microseconds) { __sys(sleep, microseconds / 1000); return 0; }
inline int __cycles(const struct timespec *span) { return span->tv_sec * 1000 + span->tv_nsec / 1000000; }
inline int nanosleep(const struct timespec *span, struct timespec *left) {
  __sys(sleep, __cycles(span));
  return 0;
}

int __cycles_until(const struct timespec *deadline) {
  int left = __cycles(deadline) - __sys(time);
  return left < 0 ? 0 : left;
}

inline time_t time(time_t *result) { return result ? (*result = __sys(time) / 1000) : __sys(time) / 1000; }
inline clock_t clock(void) { return __sys(time) * 1000; }

inline int clock_gettime(clockid_t clock, struct timespec *result) {
  int now = __sys(time);
  result->tv_sec = now / 1000;
  result->tv_nsec = now % 1000 * 1000000;
  return 0;
}

inline int gettimeofday(struct timeval *result, void *zone) {
  int now = __sys(time);
  result->tv_sec = now / 1000;
  result->tv_usec = now % 1000 * 1000;
  return 0;
}

struct tm { int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst; };

// All callers share these two, as in any C library, so two threads can race on them.
// Reports show a name that starts with __shared_ without its first two underscores.
struct tm __shared_buffer_of_localtime;
char __shared_buffer_of_ctime[26];

struct tm *gmtime_r(const time_t *time, struct tm *date) {
  unsigned seconds = *time;
  int day = seconds / 86400, year = 70, month = 0;
  date->tm_sec = seconds % 60;
  date->tm_min = seconds / 60 % 60;
  date->tm_hour = seconds / 3600 % 24;
  date->tm_wday = (day + 4) % 7;
  for (int days; day >= (days = year % 4 ? 365 : 366); year++) day -= days;
  date->tm_yday = day;
  for (int days; day >= (days = "303232332323"[month] - '0' + 28 + (month == 1 && year % 4 == 0)); month++)
    day -= days;
  date->tm_year = year;
  date->tm_mon = month;
  date->tm_mday = day + 1;
  date->tm_isdst = 0;
  return date;
}

inline struct tm *localtime_r(const time_t *time, struct tm *date) { return gmtime_r(time, date); }
inline struct tm *gmtime(const time_t *time) { return gmtime_r(time, &__shared_buffer_of_localtime); }
inline struct tm *localtime(const time_t *time) { return gmtime(time); }

// Writes one conversion of strftime, as snprintf would.
int __date_field(char *to, size_t size, int letter, const struct tm *date) {
  const char *numbers = "SMHdmy", *number = strchr(numbers, letter);
  int values[] = {date->tm_sec, date->tm_min, date->tm_hour, date->tm_mday, date->tm_mon + 1, date->tm_year % 100};
  if (number) return snprintf(to, size, "%02d", values[number - numbers]);
  switch (letter) {
    case 'Y': return snprintf(to, size, "%d", date->tm_year + 1900);
    case 'e': return snprintf(to, size, "%2d", date->tm_mday);
    case 'a': return snprintf(to, size, "%.3s", "SunMonTueWedThuFriSat" + 3 * date->tm_wday);
    case 'b': return snprintf(to, size, "%.3s", "JanFebMarAprMayJunJulAugSepOctNovDec" + 3 * date->tm_mon);
    case 'T': case 'X': return strftime(to, size, "%H:%M:%S", date);
    case 'F': return strftime(to, size, "%Y-%m-%d", date);
    case 'c': return strftime(to, size, "%a %b %e %T %Y", date);
    default: return snprintf(to, size, letter == '%' ? "%%" : "%%%c", letter);
  }
}

size_t strftime(char *to, size_t size, const char *format, const struct tm *date) {
  size_t length = 0;
  for (; *format && length < size; format++)
    if (*format == '%' && format[1]) length += __date_field(to + length, size - length, *++format, date);
    else to[length++] = *format;
  if (length >= size) return 0;
  to[length] = 0;
  return length;
}

char *asctime_r(const struct tm *date, char *to) {
  strftime(to, 26, "%c\n", date);
  return to;
}

char *ctime_r(const time_t *time, char *to) {
  struct tm date;
  return asctime_r(localtime_r(time, &date), to);
}

inline char *asctime(const struct tm *date) { return asctime_r(date, __shared_buffer_of_ctime); }
inline char *ctime(const time_t *time) { return asctime(localtime(time)); }
