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

// Returns which day of its year of ISO weeks a date is. It is below 0 if that year has not begun.
int __iso_day(int day, int weekday) { return day - (day - weekday + 382) % 7 + 3; }

int __iso_date(const struct tm *date, int wantsYear) {
  int year = date->tm_year + 1900, day = __iso_day(date->tm_yday, date->tm_wday);
  int next = __iso_day(date->tm_yday - 365 - (year % 4 == 0), date->tm_wday);
  if (day < 0) day = __iso_day(date->tm_yday + 365 + (--year % 4 == 0), date->tm_wday);
  else if (next >= 0) day = next, year++;
  return wantsYear ? year : day / 7 + 1;
}

// Returns the number that a conversion of strftime stands for, or -1.
int __date_number(int letter, const struct tm *date) {
  int year = date->tm_year, day = date->tm_yday, weekday = date->tm_wday;
  switch (letter) {
    case 'S': return date->tm_sec;
    case 'M': return date->tm_min;
    case 'H': case 'k': return date->tm_hour;
    case 'I': case 'l': return (date->tm_hour + 11) % 12 + 1;
    case 'd': case 'e': return date->tm_mday;
    case 'm': return date->tm_mon + 1;
    case 'y': return year % 100;
    case 'Y': return year + 1900;
    case 'C': return year / 100 + 19;
    case 'j': return day + 1;
    case 'w': return weekday;
    case 'u': return (weekday + 6) % 7 + 1;
    case 'U': return (day + 7 - weekday) / 7;
    case 'W': return (day + 7 - (weekday + 6) % 7) / 7;
    case 'V': return __iso_date(date, 0);
    case 'G': return __iso_date(date, 1);
    case 'g': return __iso_date(date, 1) % 100;
    case 's': return (((day + (year - 70) * 365 + (year - 69) / 4) * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;
    default: return -1;
  }
}

// Returns the word after so many others.
const char *__word(const char *words, int skipped) {
  while (skipped-- > 0 && *words) words += strlen(words) + 1;
  return words;
}

// Returns the format that any other conversion stands for, or 0.
const char *__date_text(int letter, const struct tm *date) {
  switch (letter) {
    case 'a': case 'A': return __word("Sunday\0Monday\0Tuesday\0Wednesday\0Thursday\0Friday\0Saturday\0", date->tm_wday);
    case 'b': case 'h': case 'B':
      return __word("January\0February\0March\0April\0May\0June\0July\0August\0September\0October\0November\0December\0", date->tm_mon);
    case 'p': return date->tm_hour < 12 ? "AM" : "PM";
    case 'P': return date->tm_hour < 12 ? "am" : "pm";
    case 'T': case 'X': return "%H:%M:%S";
    case 'R': return "%H:%M";
    case 'r': return "%I:%M:%S %p";
    case 'D': case 'x': return "%m/%d/%y";
    case 'F': return "%Y-%m-%d";
    case 'c': return "%a %b %e %T %Y";
    case 'z': return "+0000";
    case 'Z': return "UTC";
    case 'n': return "\n";
    case 't': return "\t";
    default: return 0;
  }
}

// Writes one conversion of strftime, as snprintf would. The flag is one of - _ 0 ^, or 0.
int __date_field(char *to, size_t size, int flag, int letter, const struct tm *date) {
  int number = __date_number(letter, date), digits = flag == '-' || strchr("uws", letter) ? 1 : letter == 'j' ? 3 : 2;
  if (number >= 0)
    return snprintf(to, size, flag == '_' || (flag != '0' && strchr("ekl", letter)) ? "%*d" : "%0*d", digits, number);
  const char *text = __date_text(letter, date);
  if (!text) return snprintf(to, size, letter == '%' ? "%%" : "%%%c", letter);
  int length = strchr("abh", letter) ? snprintf(to, size, "%.3s", text) : strftime(to, size, text, date);
  for (int at = 0; flag == '^' && at < length && at < size; at++) to[at] = toupper(to[at]);
  return length ? length : size;
}

size_t strftime(char *to, size_t size, const char *format, const struct tm *date) {
  size_t length = 0;
  for (; *format && length < size; format++)
    if (*format == '%' && format[1]) {
      int flag = strchr("-_0^", format[1]) && format[2] ? *++format : 0;
      if (strchr("EO", format[1]) && format[2]) format++;
      length += __date_field(to + length, size - length, flag, *++format, date);
    } else to[length++] = *format;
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
